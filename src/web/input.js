// The box: typed or pasted text, or a dropped or opened file.
import { byId } from "./dom.js";
import { LARGEST_INPUT, PASTED, textInput } from "./state.js";

/** @typedef {import("./state.js").Input} Input */

export const TOO_LARGE = "Not taken: this page reads up to 1 MiB.";

/**
 * What the box shows of a file, or null if that is binary. The C code gets the bytes themselves.
 * @param {Uint8Array} bytes
 */
function asText(bytes) {
  const wide = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()];
  let text = new TextDecoder(wide ?? "utf-8").decode(bytes);
  if (!wide && text.includes("\uFFFD")) text = new TextDecoder("windows-1252").decode(bytes);
  return /[^\P{Cc}\t\n\r]/u.test(text) ? null : text;
}

export class Box {
  area = byId("box", HTMLTextAreaElement);
  /** @type {Input} What it shows. */
  input = textInput("");
  shown = "";
  replacesAll = false;

  /**
   * @param {(input: Input, how: "edited" | "replaced" | "opened") => void} onInput
   * @param {(notice: string) => void} onRefusal
   */
  constructor(onInput, onRefusal) {
    const picker = byId("file", HTMLInputElement);
    this.onInput = onInput;
    this.onRefusal = onRefusal;
    this.area.addEventListener("input", () => this.#takeText());
    this.area.addEventListener("beforeinput", (event) => {
      const { value, selectionStart, selectionEnd } = this.area;
      this.replacesAll = `${value.slice(0, selectionStart)}${value.slice(selectionEnd)}`.trim() === "";
      // The browser itself would freeze on laying out such a text.
      if (this.#refuses(event.data?.length ?? 0)) event.preventDefault();
    });
    this.area.addEventListener("paste", (event) => {
      const file = event.clipboardData?.files[0];
      const text = event.clipboardData?.getData("text") ?? "";
      if (file && !text) void this.#takeFile(file);
      if (this.#refuses(text.length)) event.preventDefault();
    });
    picker.addEventListener("change", async () => {
      if (picker.files?.[0]) await this.#takeFile(picker.files[0]);
      picker.value = "";
    });
    byId("open", HTMLButtonElement).addEventListener("click", () => picker.click());
    addEventListener("dragover", (event) => event.preventDefault());
    addEventListener("drop", (event) => {
      const file = event.dataTransfer?.files[0];
      if (!file) return;
      event.preventDefault();
      void this.#takeFile(file);
    });
  }

  /** @param {Input} input */
  show(input) {
    const { name, text, bytes } = input;
    if (input !== this.input && this.area.value !== (text ?? "")) this.area.value = text ?? "";
    this.input = input;
    this.shown = this.area.value;
    this.area.rows = text === null ? 2 : 7;
    this.area.placeholder = name === PASTED ? "Paste here, or drop a file" : `${name}${
      text === null ? `, ${bytes.length} bytes` : ""}. Type or paste to start afresh.`;
  }

  /**
   * @param {number} line from 1
   * @param {number} column from 1, in characters
   * @param {number} length
   */
  select(line, column, length) {
    const lines = this.area.value.split("\n");
    const characters = [...(lines[line - 1] ?? "")];
    const before = lines.slice(0, line - 1).reduce((sum, { length: size }) => sum + size + 1, 0);
    const start = before + characters.slice(0, column - 1).join("").length;
    // A browser scrolls to the caret when it gives the focus, and not to a selection.
    this.area.blur();
    this.area.setSelectionRange(start, start);
    this.area.focus();
    this.area.setSelectionRange(start, start + characters.slice(column - 1, column - 1 + length).join("").length);
  }

  /** @param {number} size */
  #refuses(size) {
    if (size > LARGEST_INPUT) this.onRefusal(TOO_LARGE);
    return size > LARGEST_INPUT;
  }

  /** A text that takes the place of all the last one is another, unless it only adds to that or takes from it. */
  #takeText() {
    const [old, text] = [this.shown.trim(), this.area.value.trim()];
    const isRelated = old !== "" && text.length > old.length / 2 && (text.includes(old) || old.includes(text));
    const isAnother = !isRelated && (this.replacesAll || (old[0] !== text[0] && old.at(-1) !== text.at(-1)));
    const input = textInput(this.area.value, isAnother ? PASTED : this.input.name);

    this.replacesAll = false;
    if (this.#refuses(input.bytes.length)) this.area.value = this.shown;
    else this.onInput(input, isAnother ? "replaced" : "edited");
  }

  /** @param {File} file */
  async #takeFile(file) {
    if (this.#refuses(file.size)) return;
    const buffer = await file.arrayBuffer().catch(() => this.onRefusal(`Cannot read ${file.name}.`));
    const bytes = buffer && new Uint8Array(buffer);
    if (bytes) this.onInput({ name: file.name, bytes, text: asText(bytes) }, "opened");
  }
}
