// The box: typed or pasted text, a dropped or opened file, or text from the address.
import { byId, setText, show } from "./dom.js";

/** @typedef {{name: string, bytes: Uint8Array, text: string | null, isFile: boolean}} Input */

const LIMIT = 1 << 20;
const TOO_LARGE = "Not taken: this page reads up to 1 MiB. The commands rtttl2nok and nok2rtttl read more.";
const EXAMPLE = `\
Für Elise:d=8,o=6,b=140:e,d#,e,d#,e,b5,d,c,4a5,p,c5,e5,a5,4b5,p,e5,g#5,b5,4c,p,e5,e,d#,e,d#,e,b5,d,c,4a5
play("Ode to Joy:d=4,o=5,b=160:e,e,f,g,g,f,e,d,c,c,d,e,e.,8d,2d");
Frère Jacques:Tempo=125:4c1 4d1 4e1 4c1 4c1 4d1 4e1 4c1 4e1 4f1 2g1 4e1 4f1 2g1`;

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

  /** @param {(input: Input, isNew: boolean) => void} onInput */
  constructor(onInput) {
    const picker = byId("file", HTMLInputElement);
    this.onInput = onInput;
    this.area.addEventListener("input", () => this.#takeText(false));
    // The browser itself would freeze on laying out such a text.
    this.area.addEventListener("beforeinput", (event) => {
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
    addEventListener("hashchange", () => this.load());
  }

  /** Takes the text of the address, or else the example. */
  load() {
    let text = this.area.value || EXAMPLE;
    let notice = "";
    try {
      if (location.hash.startsWith("#text=")) text = decodeURIComponent(location.hash.slice("#text=".length));
    } catch {
      notice = "The text in the address is not properly percent-encoded.";
    }
    if (this.#refuses(text.length)) return;
    this.area.value = text;
    this.#takeText(true);
    if (notice) this.#tell(notice);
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

  /** @param {string} notice */
  #tell(notice) {
    setText("notice", notice);
    show("notice", notice !== "");
  }

  /** @param {number} size */
  #refuses(size) {
    if (size > LIMIT) this.#tell(TOO_LARGE);
    return size > LIMIT;
  }

  /** @param {boolean} isNew */
  #takeText(isNew) {
    const text = this.area.value;
    const bytes = new TextEncoder().encode(text.slice(0, LIMIT + 1));
    this.#tell("");
    this.area.placeholder = "Paste here, or drop a file";
    const taken = this.#refuses(bytes.length) ? new Uint8Array() : bytes;
    this.onInput({ name: "<stdin>", bytes: taken, text, isFile: false }, isNew);
  }

  /** @param {File} file */
  async #takeFile(file) {
    if (this.#refuses(file.size)) return;
    try {
      const bytes = new Uint8Array(await file.arrayBuffer());
      const text = asText(bytes);
      this.#tell("");
      this.area.value = text ?? "";
      this.area.placeholder = `${file.name}, ${file.size} bytes. Type or paste to start afresh.`;
      this.onInput({ name: file.name, bytes, text, isFile: true }, true);
    } catch {
      this.#tell(`Cannot read ${file.name}.`);
    }
  }
}
