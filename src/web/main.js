// From the input and the options to what is shown. Every result is a run of a command.
import { Controls } from "./controls.js";
import { Core, parseLines } from "./core.js";
import { byId, make, setText, show } from "./dom.js";
import { Box } from "./input.js";
import { Player } from "./player.js";
import { showDiagnostics, showExplanation } from "./reports.js";
import { Roll } from "./roll.js";
import { commandLine } from "./shell.js";

/** @typedef {{line: number, title?: string, payload?: string, parts: unknown[]}} Tune */

const MOST_LISTED = 2000;

const core = await Core.load(byId("wasm", HTMLScriptElement).text);
const controls = new Controls(core, update);
const roll = new Roll((start) => controls.setStart(start));
const player = new Player((seconds) => roll.moveCursor(seconds));

/** @type {import("./input.js").Input} */
let input = { name: "", bytes: new Uint8Array(), text: "", isFile: false };
let title = "";
let others = ""; // what is said of all tunes, where there are several
let drawn = "";
let offered = "";

const box = new Box((given, isNew) => {
  const isAnother = isNew || input.isFile;
  input = given;
  core.open(input.name, input.bytes);
  survey(isAnother);
  update();
});

/** @param {string} name */
function runType(name) {
  return core.run(controls.typeWords(name));
}

function fileName() {
  return (title.slice(0, 60).replace(/[^\p{L}\p{N}]+/gu, "_") || "tune") + controls.type().ending;
}

/** @param {Tune} tune */
function nameOf(tune) {
  return tune.title === undefined ? `damaged, on line ${tune.line}` : tune.title || "untitled";
}

/**
 * Lists the tunes and voices of a new input.
 * @param {boolean} isAnother than the last, and not just edited
 */
function survey(isAnother) {
  const { text, errors, facts } = core.run(["-t", "json", "-v"]);
  const lines = text().split("\n").filter(Boolean);
  /** @type {Tune[]} */
  const tunes = parseLines(lines.slice(0, MOST_LISTED).join("\n"));
  const voices = lines.length > 1 ? [] : facts().voice.slice(0, MOST_LISTED);

  controls.offer(tunes.map(nameOf), voices.map(({ label, voice }) => [label, `${voice}`]), isAnother);
  setText("count", `${lines.length} tunes found${lines.length > MOST_LISTED ? `; the first ${MOST_LISTED}` : ""}`);
  show("as-found", core.command === "nok2rtttl");
  show("share", input.text !== null);
  others = lines.length > 1 ? errors : "";
}

/**
 * A button for each other passage takes it, and plays it.
 * @param {import("./core.js").Facts["offer"]} offers
 */
function showOffers(offers) {
  const buttons = offers.map(({ voice, start }) => {
    const button = make("button", "", `▶ ${voice > 0 ? `Voice ${voice} from` : "From"} second ${start}`);
    button.addEventListener("click", () => {
      controls.setStart(start, voice);
      play();
    });
    return button;
  });
  byId("offers", HTMLElement).replaceChildren(...buttons);
  show("other-passages", buttons.length > 0);
}

/** Draws the chosen tune as its target gets it, and returns what the run has said and found. */
function drawRoll() {
  const width = roll.width();
  const tune = core.draw(controls.tuneWords(), width);
  const { facts } = tune;

  show("result", Boolean(tune.svg));
  if (tune.svg !== drawn) player.stop();
  drawn = tune.svg;
  if (!tune.svg) return tune;

  const whole = controls.showsWhole() ? core.draw(controls.wholeWords(facts.tune[0]), width) : null;
  roll.show(tune, whole?.svg ? whole : null, facts.excerpt[0]?.start ?? null);
  // The offers stay while their buttons are tried.
  const unstarted = controls.tuneWords().filter((word) => !/^--(start|voice)=/.test(word));
  const isMoved = unstarted.length < controls.tuneWords().length && controls.tuneWords().includes("--excerpt");
  const own = isMoved ? core.draw(unstarted, width).facts : facts;
  const first = own.excerpt.map(({ start }) => ({ start, voice: own.tune[0].voice }));
  const offers = own.offer.length > 0 ? [...first, ...own.offer] : [];
  if (JSON.stringify(offers) !== offered) showOffers(offers);
  offered = JSON.stringify(offers);
  return tune;
}

/** Shows the chosen tune, and returns what is said of it. */
function showTune() {
  const { svg, facts, errors } = drawRoll();
  const [type, device] = [controls.type(), controls.device()];
  const isRingtone = !controls.isExact() && !device?.text;
  const described = isRingtone ? runType("json") : null;
  /** @type {Tune | undefined} */
  const tune = described ? parseLines(described.text())[0] : undefined;

  show("take", Boolean(svg) || type.buzzer);
  show("nothing", !svg);
  showExplanation(core.command === "nok2rtttl" ? core.run(["--explain", ...controls.selection()]).text() : "");
  if (!svg) return errors;

  const rtttl = runType("rtttl");
  const taken = type.binary ? null : runType(type.name);
  const unaddressed = controls.lacksRecipient();
  title = tune?.title ?? facts.tune[0]?.title ?? "";
  const size = tune?.payload ? `${tune.payload.length / 2} bytes, ${tune.parts.length} SMS` : "";
  setText("facts", isRingtone ? size : `${rtttl.bytes.length - 1} bytes of text`);
  setText("rtttl", rtttl.text().trimEnd());
  setText("hex", tune?.payload ?? "");
  setText("preview", unaddressed ? "This type needs a recipient." : (taken?.text() ?? ""));
  const output = type.binary ? ["-o", fileName()] : [];
  setText("command", commandLine([core.command, ...controls.typeWords(type.name), ...output], input));
  for (const id of ["hex", "hex-label"]) show(id, isRingtone);
  show("preview", !type.binary && !["hex", "rtttl", "svg"].includes(type.name));
  byId("download", HTMLButtonElement).disabled = Boolean(taken?.status);
  byId("copy", HTMLButtonElement).disabled = !taken || taken.status !== 0;

  // Only what concerns the result is said, and the RTTTL above it may have lost more.
  return (described?.errors ?? (taken ? "" : errors)) + (unaddressed ? "" : (taken?.errors ?? ""));
}

function update() {
  const own = showTune();
  showDiagnostics(input.bytes.length > 0 || input.isFile ? own + others : "", box);
  setText("status", "");
}

/**
 * Runs a type for a button, and tells why if that fails.
 * @param {string} name
 * @param {(bytes: Uint8Array<ArrayBuffer>) => void} use
 */
function withResult(name, use) {
  const { status, bytes, errors } = runType(name);
  if (status === 0) use(bytes);
  else showDiagnostics(errors, box);
}

/**
 * @param {string} text
 * @param {string} what
 */
async function copy(text, what) {
  try {
    await navigator.clipboard.writeText(text);
    setText("status", `Copied ${what}.`);
  } catch {
    setText("status", "The browser did not allow copying.");
  }
}

/** @param {Uint8Array<ArrayBuffer>} bytes */
function download(bytes) {
  const href = URL.createObjectURL(new Blob([bytes]));
  Object.assign(document.createElement("a"), { href, download: fileName() }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

function play() {
  withResult("wav", (bytes) => player.play(bytes));
}

function link() {
  return `${location.href.split("#")[0]}#text=${encodeURIComponent(input.text?.replace(/\p{Cs}/gu, "?") ?? "")}`;
}

for (const [id, act] of Object.entries({
  play,
  download: () => withResult(controls.type().name, download),
  copy: () => copy(runType(controls.type().name).text(), `the ${controls.type().name}`),
  share: () => copy(link(), "a link to this text"),
})) {
  byId(id, HTMLButtonElement).addEventListener("click", act);
}
roll.onResize(update);
box.load();
