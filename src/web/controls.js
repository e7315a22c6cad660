// The controls, and the options that they stand for.
import { byId, setOptions, show } from "./dom.js";

const field = (/** @type {string} */ id) => byId(id, HTMLInputElement);
const list = (/** @type {string} */ id) => byId(id, HTMLSelectElement);

/** @param {string} name of an option, and the id of its control */
function option(name) {
  const control = document.getElementById(name);
  if (!(control instanceof HTMLInputElement || control instanceof HTMLSelectElement) || control.disabled) return [];
  if (control.type === "checkbox") return field(name).checked ? [`--${name}`] : [];
  return control.value.trim() ? [`--${name}=${control.value}`] : [];
}

export class Controls {
  /**
   * @param {import("./core.js").Core} core
   * @param {() => void} onChange
   */
  constructor(core, onChange) {
    const shorten = (/** @type {string} */ summary) => summary.replace(/(, a line a| a tune|;).*/, "");
    this.core = core;
    this.onChange = onChange;
    setOptions(list("type"), core.types.map(({ name, summary }) => [`${name}: ${shorten(summary)}`, name]));
    const devices = core.devices.map(({ name, summary }) => [summary, name]);
    setOptions(list("for"), [["nothing in particular", ""], ...devices]);
    list("type").value = "ott";
    list("for").addEventListener("input", () => this.#followDevice());
    for (const control of document.querySelectorAll("select, input:not([type=file])")) {
      control.addEventListener("input", () => this.#changed());
    }
  }

  type() {
    return this.core.types[list("type").selectedIndex];
  }

  device() {
    return this.core.devices.find(({ name }) => name === list("for").value);
  }

  lacksRecipient() {
    return this.type().addressed && option("to").length === 0;
  }

  showsWhole() {
    return field("excerpt").checked && field("whole").checked;
  }

  selection() {
    return list("tunes").length > 1 ? [`--select=${list("tunes").value}`] : [];
  }

  /** The options that choose and change the tune. */
  tuneWords() {
    const names = ["for", "voice", "excerpt", "start", "title", "tempo", "transpose", "fit", "compact"];
    return [...this.selection(), ...names.flatMap(option)];
  }

  /** Those that do not cut it. With a transposition, if of 0, nok2rtttl too lists its notes. */
  wholeWords() {
    return [...this.selection(), "--transpose=0", ...["voice", "title", "tempo", "transpose"].flatMap(option)];
  }

  /** @param {string} name */
  typeWords(name) {
    const addressed = this.core.types.some((type) => type.name === name && type.addressed);
    return ["-t", name, ...(addressed ? option("to") : []), ...this.tuneWords()];
  }

  /**
   * @param {string[]} tunes their names
   * @param {string[][]} voices of a MIDI file, each a label and a number
   * @param {boolean} isAnother input, for which the last one's choices do not hold
   */
  offer(tunes, voices, isAnother) {
    setOptions(list("tunes"), tunes.map((name, i) => [`${i + 1}. ${name}`, `${i + 1}`]));
    setOptions(list("voice"), [["the likeliest melody", ""], ...voices]);
    list("tunes").size = Math.min(tunes.length, 6);
    if (isAnother) {
      list("tunes").selectedIndex = list("voice").selectedIndex = 0;
      field("excerpt").checked = voices.length > 0;
      for (const id of ["title", "tempo", "transpose", "start"]) field(id).value = "";
    }
    show("choice", tunes.length > 1);
    show("voices", voices.length > 1);
    this.#showThoseThatApply();
  }

  /** @param {number} seconds */
  setStart(seconds) {
    field("start").value = `${seconds}`;
    this.#changed();
  }

  #followDevice() {
    const device = this.device();
    const taken = device?.types.split(" ");
    for (const type of list("type").options) type.disabled = taken ? !taken.includes(type.value) : false;
    if (device && device.text !== (list("type").value === "rtttl")) list("type").value = device.text ? "rtttl" : "ott";
    field("compact").disabled = device ? !device.compacts : false;
    field("fit").disabled = Boolean(device?.text);
  }

  #showThoseThatApply() {
    field("start").placeholder = field("excerpt").checked ? "the chorus" : "0";
    show("excerpting", field("excerpt").checked);
    show("moving", this.showsWhole());
    show("recipient", this.type().addressed);
  }

  #changed() {
    this.#showThoseThatApply();
    this.onChange();
  }
}
