// Each event gives the page a new state, and each state is shown whole.
import { Core, decode, SOUND } from "./core.js";
import { byId, setText } from "./dom.js";
import { Box, TOO_LARGE } from "./input.js";
import { LABELS } from "./options.js";
import { Player } from "./player.js";
import { Roll } from "./roll.js";
import { makeControls, showView } from "./show.js";
import { LARGEST_INPUT, stateOf, withAnotherInput, withOptions } from "./state.js";
import { viewOf, wordsOf } from "./view.js";

const EXAMPLE = `\
Für Elise:d=8,o=6,b=140:e,d#,e,d#,e,b5,d,c,4a5,p,c5,e5,a5,4b5,p,e5,g#5,b5,4c,p,e5,e,d#,e,d#,e,b5,d,c,4a5
play("Ode to Joy:d=4,o=5,b=160:e,e,f,g,g,f,e,d,c,c,d,e,e.,8d,2d");
Frère Jacques:Tempo=125:4c1 4d1 4e1 4c1 4c1 4d1 4e1 4c1 4e1 4f1 2g1 4e1 4f1 2g1`;

const core = await Core.load(byId("wasm", HTMLScriptElement).text);
const roll = new Roll((start) => change({ start: `${start}` }));
const player = new Player((seconds) => roll.moveCursor(seconds));
const box = new Box(takeInput, (notice) => setText("notice", notice));
const showsWhole = byId("whole", HTMLInputElement);

/** @type {import("./view.js").View} Of the page's state, which it holds. */
let view;
let width = 0;
let addressTimer = 0;

/** @param {import("./state.js").State} state */
function render(state) {
  const last = view;
  width = roll.width();
  view = viewOf(core, state, width, showsWhole.checked);
  if (state !== last?.state) player.stop();
  showView(view, box);
  roll.show(view.drawing, view.whole);
}

/** Browsers refuse to change the address many times in a row, so this tries until it has. */
function keepAddress() {
  const hash = view.link.hash && `#${view.link.hash}`;
  clearTimeout(addressTimer);
  if (location.hash === new URL(hash, "file:///").hash) return;
  addressTimer = setTimeout(keepAddress, 1000);
  try {
    history.replaceState(null, "", location.href.split("#")[0] + hash);
  } catch {
    // The timer tries again.
  }
}

/** @param {import("./state.js").State} state */
function setState(state) {
  for (const id of ["notice", "status"]) setText(id, "");
  render(state);
  keepAddress();
}

/** @param {Record<string, string | boolean>} changes */
function change(changes) {
  setState(withOptions(view.state, changes));
}

/** @type {ConstructorParameters<typeof Box>[0]} */
function takeInput(input, how) {
  if (how === "edited") return setState({ ...view.state, input });
  core.open(input);
  setState(withAnotherInput(view.state, input, input.text === null && core.run(["-q"]).facts.voice.length > 0));
  if (how === "opened") byId("actions", HTMLElement).scrollIntoView({ block: "nearest" });
}

function takeAddress() {
  let { state, unknown } = stateOf("", EXAMPLE);
  let notice = "";
  try {
    const linked = stateOf(location.hash.slice(1), EXAMPLE);
    if (linked.state.input.bytes.length > LARGEST_INPUT) notice = TOO_LARGE;
    else ({ state, unknown } = linked);
  } catch {
    notice = "The text in the address is not properly percent-encoded.";
  }
  clearTimeout(addressTimer);
  render(state);
  unknown.push(...["for", "type"].filter((name) => (state.options[name] ?? view.options[name]) !== view.options[name]));
  if (unknown.length > 0) notice = `The page cannot use this of the link: ${unknown.join(", ")}.`;
  setText("notice", notice);
  setText("status", "");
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

function download() {
  const href = URL.createObjectURL(new Blob([view.bytes ?? ""]));
  Object.assign(document.createElement("a"), { href, download: view.fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

function play() {
  const { status, view: sound } = core.run(wordsOf(view.options), SOUND);
  if (status === 0) player.play(sound);
  else if (view.bytes) setText("status", "The tune is too long to play here.");
}

function share() {
  const { hash, lack } = view.link;
  if (lack) setText("status", `No link was copied: this input is ${lack}.`);
  else void copy(`${location.href.split("#")[0]}#${hash}`, "a link to this tune and its options");
}

makeControls(core.devices);
for (const name of Object.keys(LABELS)) {
  const control = /** @type {HTMLInputElement} */ (byId(name === "select" ? "tunes" : name, HTMLElement));
  const valueOf = () => (control.type === "checkbox" ? control.checked : control.value);
  control.addEventListener("input", () => change({ [name]: valueOf() }));
}
for (const [id, act] of Object.entries({
  play, download, share,
  copy: () => view.bytes && copy(decode(view.bytes), `the ${view.type.name}`),
})) {
  byId(id, HTMLButtonElement).addEventListener("click", act);
}
byId("offers", HTMLElement).addEventListener("click", ({ target }) => {
  const offer = view.offers[[...byId("offers", HTMLElement).children].findIndex((button) => button === target)];
  if (!offer) return;
  change({ voice: view.voices.length > 1 && `${offer.voice}`, start: `${offer.start}` });
  play();
});
showsWhole.addEventListener("input", () => render(view.state));
addEventListener("resize", () => roll.width() !== width && render(view.state));
addEventListener("hashchange", takeAddress);
takeAddress();
