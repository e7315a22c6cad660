// Puts a view on the page. Each part is written on each call, whatever it held before.
import { decode } from "./core.js";
import { byId, make, setOptions, setText, show } from "./dom.js";
import { OPTIONS } from "./options.js";
import { showDiagnostics, showExplanation } from "./reports.js";

/** @typedef {import("./view.js").View} View */

const MOST_LISTED = 2000;
const LONGEST_SHOWN = 100000;

const list = (/** @type {string} */ id) => byId(id, HTMLSelectElement);
const capital = (/** @type {string} */ text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @param {import("./options.js").Option} option */
function controlOf({ name, label, about, isFlag, choices, empty }) {
  const control = Object.assign(document.createElement(choices ? "select" : "input"), { id: name });
  const words = make("span", "", label, about ? `${isFlag ? ":" : ","} ${about}` : "");
  if (control instanceof HTMLSelectElement) setOptions(control, choices ?? []);
  else if (isFlag) control.type = "checkbox";
  else Object.assign(control, { placeholder: empty, autocomplete: "off", maxLength: 200, spellcheck: false });
  return isFlag ? make("label", "check", control, words) : make("label", choices ? "list" : "", words, control);
}

/**
 * Makes the controls that stay for good.
 * @param {import("./core.js").Device[]} devices
 */
export function makeControls(devices) {
  for (const option of OPTIONS) byId(`${option.place}-options`, HTMLElement).append(controlOf(option));
  for (const label of new Set(devices.map(({ group }) => group))) {
    const own = devices.filter(({ group }) => group === label);
    const group = make("optgroup", "", ...own.map(({ name, summary }) => new Option(capital(summary), name)));
    list("for").append(Object.assign(group, { label }));
  }
}

/** @param {View} view */
function showControls({ state, options, applying, types, tunes, voices }) {
  const nameOf = (/** @type {View["tunes"][0]} */ { title, good, line }, /** @type {number} */ i) =>
    [`${i + 1}. ${title || "untitled"}${good ? "" : ` (cannot be read, line ${line})`}`, `${i + 1}`];
  const shorten = (/** @type {string} */ summary) => summary.replace(/(, one line|;).*/, "");

  setOptions(list("type"), types.map(({ name, summary }) => [`${name}: ${shorten(summary)}`, name]));
  setOptions(list("tunes"), tunes.slice(0, MOST_LISTED).map(nameOf));
  setOptions(list("voice"), [
    ["the likeliest melody", ""], ...voices.slice(0, MOST_LISTED).map(({ label, voice }) => [label, `${voice}`]),
  ]);
  list("tunes").size = Math.max(2, Math.min(tunes.length, 6));
  list("tunes").value = `${options.select ?? 1}`;
  for (const name of ["for", "type"]) list(name).value = `${options[name] ?? ""}`;
  setText("count", `${tunes.length} tunes found${tunes.length > MOST_LISTED ? `; the first ${MOST_LISTED}` : ""}`);
  show("choice", tunes.length > 1);

  for (const { name, isFlag } of OPTIONS) {
    const control = /** @type {HTMLInputElement} */ (byId(name, HTMLElement));
    const value = `${state.options[name] ?? ""}`;
    if (isFlag) control.checked = name in state.options;
    else if (control.value !== value) control.value = value;
    control.disabled = !applying.includes(name);
    Object.assign(control.parentElement ?? {}, { hidden: control.disabled });
  }
}

/** @param {View} view */
function showResult({ bytes, type, size, where, shell, isEmpty, options }) {
  const text = bytes && !type.binary ? decode(bytes) : "";
  const nothing = isEmpty ? "Paste a tune or open a file, and its result shows here." : "There is no result.";

  setText("preview", text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text);
  show("preview", text !== "");
  setText("lack", !bytes ? nothing : type.binary ? "This type is a binary file, so download it." : "");
  setText("facts", size);
  setText("where", where && `${capital(where)}.`);
  setText("started", bytes && options.start ? `It starts at second ${options.start} of the tune.` : "");
  setText("command", shell);
  byId("copy", HTMLButtonElement).disabled = text === "";
  for (const id of ["download", "play"]) byId(id, HTMLButtonElement).disabled = !bytes;
}

/** @param {View} view */
function showOffers({ offers, voices, options, drawing, whole }) {
  const buttons = byId("offers", HTMLElement);

  // The buttons stay, so that the one that was pressed keeps the focus.
  while (buttons.children.length > offers.length) buttons.lastChild?.remove();
  for (const [i, { voice, start, isCurrent }] of offers.entries()) {
    const button = buttons.children[i] ?? buttons.appendChild(make("button", ""));
    button.textContent = `▶ ${voices.length > 1 ? `Voice ${voice} from` : "From"} second ${start}`;
    button.setAttribute("aria-pressed", `${isCurrent}`);
  }
  show("other-passages", offers.length > 0);
  show("excerpting", Boolean(options.excerpt && drawing));
  show("moving", whole !== null);
}

/**
 * @param {View} view
 * @param {import("./input.js").Box} box
 */
export function showView(view, box) {
  const { link, state, options } = view;

  box.show(state.input);
  showControls(view);
  showResult(view);
  showOffers(view);
  showExplanation(view.explanation);
  setText("unlinked", link.lack && `This input is ${link.lack}, so neither a link nor a reload can keep it.`);

  // An option that is set, or that an error names, is never folded away.
  const named = showDiagnostics(view.errors, box);
  if (OPTIONS.some(({ name, place }) => place === "rare" && (name in options || named.includes(name)))) {
    byId("rare", HTMLDetailsElement).open = true;
  }
}
