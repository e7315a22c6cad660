// From the input and the options to what is shown. Every result is a run of a command.
import { Core, parseLines } from "./core.js";
import { byId, setOptions, setText, show } from "./dom.js";
import { Box } from "./input.js";
import { Player } from "./player.js";
import { showDiagnostics, showExplanation } from "./reports.js";
import { commandLine } from "./shell.js";

/** @typedef {{line: number, title?: string, payload?: string, parts: unknown[]}} Tune */

const MOST_LISTED = 2000;

const core = await Core.load(byId("wasm", HTMLScriptElement).text);
const player = new Player();
const tuneList = byId("tunes", HTMLSelectElement);
const voiceList = byId("voice", HTMLSelectElement);
const typeList = byId("type", HTMLSelectElement);
const field = (/** @type {string} */ id) => byId(id, HTMLInputElement);

/** @type {import("./input.js").Input} */
let input = { name: "", bytes: new Uint8Array(), text: "", isFile: false };
let title = "";

const box = new Box((given, isNew) => {
  input = given;
  core.open(input.name, input.bytes);
  if (isNew) tuneList.selectedIndex = voiceList.selectedIndex = 0;
  update();
});

/**
 * @param {string} name
 * @param {string} value
 */
function option(name, value) {
  return value.trim() ? [`--${name}=${value}`] : [];
}

/** The options that choose and change the tune. nok2rtttl hands a payload on as it is. */
function tuneWords() {
  const selection = tuneList.length > 1 ? option("select", tuneList.value) : [];
  if (core.command === "nok2rtttl") return selection;
  return [
    ...selection,
    ...option("voice", voiceList.value),
    ...["start", "title", "fit"].flatMap((name) => option(name, field(name).value)),
    ...(field("compact").checked ? ["--compact"] : []),
  ];
}

/** @param {import("./core.js").OutputType} type */
function typeWords({ name, addressed }) {
  const plain = name === "rtttl" && field("plain").checked ? ["--plain"] : [];
  return ["-t", name, ...(addressed ? option("to", field("to").value) : []), ...plain, ...tuneWords()];
}

function chosenType() {
  return core.types[typeList.selectedIndex];
}

/** @param {string} name */
function runType(name) {
  return core.run(typeWords(core.types.find((type) => type.name === name) ?? chosenType()));
}

function fileName() {
  return (title.replace(/[^\p{L}\p{N}]+/gu, "_") || "tune") + chosenType().ending;
}

/** @param {Tune} tune */
function nameOf(tune) {
  return tune.title === undefined ? `damaged, on line ${tune.line}` : tune.title || "untitled";
}

/** Lists the tunes and voices, and returns what is said of all of them. */
function listTunes() {
  const { text, errors } = core.run(["-t", "json", "-v"]);
  /** @type {Tune[]} */
  const tunes = parseLines(text());
  const voices = [...errors.matchAll(/^.*?:1: (voice (\d+): .*)/gm)].slice(0, MOST_LISTED);

  setOptions(tuneList, tunes.slice(0, MOST_LISTED).map((tune, i) => [`${i + 1}. ${nameOf(tune)}`, `${i + 1}`]));
  setOptions(voiceList, [["the likeliest melody", ""], ...voices.map((match) => match.slice(1))]);
  tuneList.size = Math.min(tunes.length, 6);
  setText("count", `${tunes.length} tunes found${tunes.length > MOST_LISTED ? `; the first ${MOST_LISTED}` : ""}`);
  show("choice", tunes.length > 1);
  show("voices", voices.length > 1);
  return tunes.length > 1 ? errors : "";
}

/** Shows the chosen tune, and returns what is said of it. */
function showTune() {
  const described = runType("json");
  /** @type {Tune | undefined} */
  const tune = parseLines(described.text())[0];

  show("result", Boolean(tune?.payload));
  show("nothing", !tune?.payload);
  player.show(tune?.payload ? runType("svg").text() : "");
  showExplanation(core.command === "nok2rtttl" ? core.run(["--explain", ...tuneWords()]).text() : "");
  if (!tune?.payload) return described.errors;

  const rtttl = runType("rtttl");
  const type = chosenType();
  const taken = type.binary ? null : runType(type.name);
  const unaddressed = type.addressed && !field("to").value.trim();
  title = tune.title ?? "";
  setText("facts", `${tune.payload.length / 2} bytes, ${tune.parts.length} SMS`);
  setText("rtttl", rtttl.text().trimEnd());
  setText("hex", tune.payload);
  setText("preview", unaddressed ? "This type needs a recipient." : (taken?.text() ?? ""));
  const output = type.binary ? ["-o", fileName()] : [];
  setText("command", commandLine([core.command, ...typeWords(type), ...output], input));
  show("preview", !type.binary && !["hex", "rtttl", "svg"].includes(type.name));
  show("recipient", type.addressed);
  byId("download", HTMLButtonElement).disabled = Boolean(taken?.status);
  byId("copy", HTMLButtonElement).disabled = !taken || taken.status !== 0;
  return described.errors + rtttl.errors + (unaddressed ? "" : (taken?.errors ?? ""));
}

function update() {
  const others = listTunes();
  const own = showTune();
  showDiagnostics(input.bytes.length > 0 || input.isFile ? own + others : "", box);
  for (const name of ["start", "title", "fit", "compact"]) field(name).disabled = core.command === "nok2rtttl";
  show("as-found", core.command === "nok2rtttl");
  show("share", input.text !== null);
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
  download: () => withResult(chosenType().name, download),
  copy: () => copy(runType(chosenType().name).text(), `the ${chosenType().name}`),
  share: () => copy(link(), "a link to this text"),
})) {
  byId(id, HTMLButtonElement).addEventListener("click", act);
}
for (const control of document.querySelectorAll("select, input:not([type=file])")) {
  control.addEventListener("input", update);
}

const shorten = (/** @type {string} */ summary) => summary.replace(/(, a line a| a tune|;).*/, "");
setOptions(typeList, core.types.map(({ name, summary }) => [`${name}: ${shorten(summary)}`, name]));
typeList.value = "ott";
box.load();
