// The two commands, as WebAssembly. See web.h.

/** @typedef {"rtttl2nok" | "nok2rtttl"} Command */
/**
 * @typedef {object} OutputType
 * @property {string} name
 * @property {string} summary
 * @property {string} ending
 * @property {boolean} binary
 * @property {boolean} addressed
 * @property {boolean} exact whether it can hold an exact tune
 * @property {boolean} buzzer whether it always does
 */
/** @typedef {{name: string, summary: string, text: boolean, compacts: boolean, types: string}} Device */
/** @typedef {{start: number, begins: number, ends: number}} Onset `start` is the note's --start. */
/**
 * @typedef {object} Facts of a run, by their kind; see facts.h.
 * @property {{title: string, exact: boolean, tidy: boolean, voice: number}[]} tune
 * @property {Onset[]} onset
 * @property {{voice: number, label: string}[]} voice
 * @property {{start: number}[]} excerpt
 * @property {{voice: number, start: number}[]} offer
 */
/**
 * @typedef {object} Result
 * @property {number} status
 * @property {Uint8Array<ArrayBuffer>} bytes
 * @property {() => string} text
 * @property {string} errors
 * @property {() => Facts} facts
 */
/**
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {() => void} _initialize
 * @property {(buffer: number, size: number) => number} web_resize
 * @property {(buffer: number) => number} web_bytes
 * @property {(buffer: number) => number} web_size
 * @property {() => void} web_types
 * @property {() => void} web_devices
 * @property {() => number} web_guess
 * @property {(command: number, rollWidth: number) => number} web_run
 */

const [INPUT, WORDS, OUTPUT, ERRORS, FACTS] = [0, 1, 2, 3, 4];
/** @type {Command[]} In the order of enum command, which starts at 1. */
const COMMANDS = ["rtttl2nok", "nok2rtttl"];

/**
 * @template T
 * @param {string} text
 * @returns {T[]}
 */
export function parseLines(text) {
  return text.split("\n").filter(Boolean).map((line) => JSON.parse(line));
}

/** @param {Uint8Array} bytes */
function parseFacts(bytes) {
  /** @type {Facts} */
  const facts = { tune: [], onset: [], voice: [], excerpt: [], offer: [] };
  for (const line of parseLines(new TextDecoder().decode(bytes))) Object(facts)[line.fact].push(line);
  return facts;
}

export class Core {
  /** @param {Exports} wasm */
  constructor(wasm) {
    this.wasm = wasm;
    this.name = "";
    /** @type {Command} */
    this.command = "rtttl2nok";
    wasm._initialize();
    wasm.web_types();
    /** @type {OutputType[]} */
    this.types = parseLines(new TextDecoder().decode(this.#read(OUTPUT)));
    wasm.web_devices();
    /** @type {Device[]} */
    this.devices = parseLines(new TextDecoder().decode(this.#read(OUTPUT)));
  }

  /** @param {string} base64 of the module, gzipped */
  static async load(base64) {
    const packed = new Blob([Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))]);
    const bytes = await new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
    // The C library names a few system calls, and nothing here makes one.
    const system = new Proxy({}, { get: () => () => 0 });
    const { instance } = await WebAssembly.instantiate(bytes, { wasi_snapshot_preview1: system });
    return new Core(/** @type {Exports} */ (/** @type {unknown} */ (instance.exports)));
  }

  /**
   * @param {number} buffer
   * @param {Uint8Array} bytes
   */
  #write(buffer, bytes) {
    const start = this.wasm.web_resize(buffer, bytes.length);
    if (start === 0) throw new Error("out of memory");
    new Uint8Array(this.wasm.memory.buffer).set(bytes, start);
  }

  /** @param {number} buffer */
  #read(buffer) {
    const { memory, web_bytes: start, web_size: size } = this.wasm;
    return new Uint8Array(memory.buffer, start(buffer), size(buffer)).slice();
  }

  /**
   * Takes the input of the runs to come, and finds out which command it is for.
   * @param {string} name
   * @param {Uint8Array} bytes
   */
  open(name, bytes) {
    this.name = name;
    this.#write(INPUT, bytes);
    this.command = COMMANDS[this.wasm.web_guess() - 1];
  }

  /**
   * @param {string[]} words
   * @returns {Result}
   */
  run(words, rollWidth = 0) {
    const line = [this.name, ...words].map((word) => `${word.replaceAll("\0", "")}\0`).join("");
    this.#write(WORDS, new TextEncoder().encode(line));
    const status = this.wasm.web_run(COMMANDS.indexOf(this.command) + 1, rollWidth);
    const [bytes, errors, facts] = [OUTPUT, ERRORS, FACTS].map((buffer) => this.#read(buffer));
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    const text = () => decoder.decode(bytes);
    return { status, bytes, text, errors: decoder.decode(errors), facts: () => parseFacts(facts) };
  }

  /**
   * A tune's piano roll, with its notes that sound and the other facts.
   * @param {string[]} words
   * @param {number} width in pixels
   */
  draw(words, width) {
    const { text, errors, facts } = this.run(["-t", "svg", ...words], width);
    const all = facts();
    return { svg: text(), onsets: all.onset, facts: all, errors };
  }
}
