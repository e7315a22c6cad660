// From the input and the options to what is shown. Every result is a run of a command.
import { Controls } from "./controls.js";
import { Core, parseLines } from "./core.js";
import { byId, setText, show } from "./dom.js";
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
  return (title.replace(/[^\p{L}\p{N}]+/gu, "_") || "tune") + controls.type().ending;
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
  const { text, errors } = core.run(["-t", "json", "-v"]);
  const lines = text().split("\n").filter(Boolean);
  /** @type {Tune[]} */
  const tunes = parseLines(lines.slice(0, MOST_LISTED).join("\n"));
  const voices = lines.length > 1 ? [] : [...errors.matchAll(/^.*?:1: (voice (\d+): .*)/gm)].slice(0, MOST_LISTED);

  controls.offer(tunes.map(nameOf), voices.map((match) => match.slice(1)), isAnother);
  setText("count", `${lines.length} tunes found${lines.length > MOST_LISTED ? `; the first ${MOST_LISTED}` : ""}`);
  show("as-found", core.command === "nok2rtttl");
  show("share", input.text !== null);
  others = lines.length > 1 ? errors : "";
}

/** @param {string} errors of the chosen tune, which name the start of an excerpt */
function drawRoll(errors) {
  const width = roll.width();
  const tune = core.draw(controls.tuneWords(), width);
  const whole = controls.showsWhole() ? core.draw(controls.wholeWords(), width) : null;
  const start = /: --excerpt takes .* --start=([\d.]+)/.exec(errors)?.[1];

  roll.show(tune, whole?.svg ? whole : null, start === undefined ? null : Number(start));
  if (tune.svg !== drawn) player.stop();
  drawn = tune.svg;
}

/** Shows the chosen tune, and returns what is said of it. */
function showTune() {
  const described = runType("json");
  /** @type {Tune | undefined} */
  const tune = parseLines(described.text())[0];

  show("result", Boolean(tune?.payload));
  show("take", Boolean(tune?.payload));
  show("nothing", !tune?.payload);
  showExplanation(core.command === "nok2rtttl" ? core.run(["--explain", ...controls.selection()]).text() : "");
  if (!tune?.payload) {
    player.stop();
    return described.errors;
  }
  drawRoll(described.errors);

  const rtttl = runType("rtttl");
  const [type, device] = [controls.type(), controls.device()];
  const taken = type.binary ? null : runType(type.name);
  const unaddressed = controls.lacksRecipient();
  title = tune.title ?? "";
  const facts = `${tune.payload.length / 2} bytes, ${tune.parts.length} SMS`;
  setText("facts", device?.text ? `${rtttl.bytes.length - 1} bytes of text` : facts);
  setText("rtttl", rtttl.text().trimEnd());
  setText("hex", tune.payload);
  setText("preview", unaddressed ? "This type needs a recipient." : (taken?.text() ?? ""));
  const output = type.binary ? ["-o", fileName()] : [];
  setText("command", commandLine([core.command, ...controls.typeWords(type.name), ...output], input));
  for (const id of ["hex", "hex-label"]) show(id, !device?.text);
  show("preview", !type.binary && !["hex", "rtttl", "svg"].includes(type.name));
  byId("download", HTMLButtonElement).disabled = Boolean(taken?.status);
  byId("copy", HTMLButtonElement).disabled = !taken || taken.status !== 0;

  // A device hears nothing of the form that it does not take.
  const said = !device ? described.errors + rtttl.errors : device.text ? rtttl.errors : described.errors;
  return said + (unaddressed ? "" : (taken?.errors ?? ""));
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

function link() {
  return `${location.href.split("#")[0]}#text=${encodeURIComponent(input.text?.replace(/\p{Cs}/gu, "?") ?? "")}`;
}

for (const [id, act] of Object.entries({
  play: () => withResult("wav", (bytes) => player.play(bytes)),
  download: () => withResult(controls.type().name, download),
  copy: () => copy(runType(controls.type().name).text(), `the ${controls.type().name}`),
  share: () => copy(link(), "a link to this text"),
})) {
  byId(id, HTMLButtonElement).addEventListener("click", act);
}
roll.onResize(update);
box.load();
