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
    const shorten = (/** @type {string} */ summary) => summary.replace(/(, one line|;).*/, "");
    this.core = core;
    this.onChange = onChange;
    setOptions(list("type"), core.types.map(({ name, summary }) => [`${name}: ${shorten(summary)}`, name]));
    const devices = core.devices.map(({ name, summary }) => [summary, name]);
    setOptions(list("for"), [["nothing in particular", ""], ...devices]);
    list("type").value = "ott";
    for (const id of ["for", "exact"]) byId(id, HTMLElement).addEventListener("input", () => this.#followTarget());
    list("type").addEventListener("input", () => this.#allowThoseThatFit());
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

  /** Whether the tune is fitted to no ringtone and no device. */
  isExact() {
    return option("exact").length > 0 || this.type().buzzer;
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
    const names = ["for", "voice", "rhythm", "excerpt", "start", "title", "tempo", "transpose", "fit", "compact"];
    return [...this.selection(), ...(this.isExact() ? ["--exact"] : []), ...names.flatMap(option)];
  }

  /**
   * The options that show the whole tune on the excerpt's clock, without cutting it.
   * They always hold a transposition, even of 0, since only then does nok2rtttl list the notes.
   * @param {{exact: boolean, tidy: boolean}} excerpt
   */
  wholeWords({ exact, tidy }) {
    const clock = [...(exact ? ["--exact"] : []), ...(tidy ? ["--rhythm=tidy"] : [])];
    const changes = ["voice", "title", "tempo", "transpose"].flatMap(option);
    return ["-q", ...this.selection(), ...clock, "--transpose=0", ...changes];
  }

  /** @param {string} name */
  typeWords(name) {
    const type = this.core.types.find((type) => type.name === name);
    const words = this.tuneWords().filter((word) => !type?.buzzer || word !== "--exact");
    return ["-t", name, ...(type?.addressed ? option("to") : []), ...words];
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
      for (const id of ["tunes", "voice", "rhythm"]) list(id).selectedIndex = 0;
      field("excerpt").checked = voices.length > 0;
      for (const id of ["title", "tempo", "transpose", "start"]) field(id).value = "";
    }
    show("choice", tunes.length > 1);
    show("voices", voices.length > 1);
    show("rhythms", voices.length > 0);
    this.#showThoseThatApply();
  }

  /**
   * @param {number} seconds
   * @param {number} voice or 0 to keep it
   */
  setStart(seconds, voice = 0) {
    field("start").value = `${seconds}`;
    if (voice > 0 && list("voice").length > 2) list("voice").value = `${voice}`;
    this.#changed();
  }

  /** A device, or "Exact", leaves only some types. */
  #followTarget() {
    field("exact").disabled = Boolean(this.device());
    const [device, exact] = [this.device(), option("exact").length > 0];
    const taken = device?.types.split(" ");
    for (const [i, type] of this.core.types.entries()) {
      list("type").options[i].disabled = taken ? !taken.includes(type.name) : exact && !type.exact;
    }
    const isBarred = list("type").selectedOptions[0].disabled;
    if (isBarred || (device && device.text !== (list("type").value === "rtttl"))) {
      list("type").value = exact || device?.text ? "rtttl" : "ott";
    }
    this.#allowThoseThatFit();
  }

  #allowThoseThatFit() {
    field("compact").disabled = this.isExact() || this.device()?.compacts === false;
    field("fit").disabled = this.isExact() || Boolean(this.device()?.text);
  }

  #showThoseThatApply() {
    field("start").placeholder = field("excerpt").checked ? "its own choice" : "0";
    show("excerpting", field("excerpt").checked);
    show("moving", this.showsWhole());
    show("recipient", this.type().addressed);
  }

  #changed() {
    this.#showThoseThatApply();
    this.onChange();
  }
}
