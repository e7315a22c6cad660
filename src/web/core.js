// The two commands, as WebAssembly. See web.h.

/** @typedef {"rtttl2nok" | "nok2rtttl"} Command */
/**
 * @typedef {object} OutputType
 * @property {string} name
 * @property {string} summary
 * @property {string} ending
 * @property {boolean} binary
 * @property {boolean} addressed
 * @property {boolean} splits into SMS
 * @property {number} takes one of TAKES
 * @property {string} device that it implies, or ""
 */
/**
 * @typedef {object} Device
 * @property {string} name
 * @property {string} summary
 * @property {string} group
 * @property {string} usual type
 * @property {boolean} compacts
 * @property {Record<string, string>} types that it takes, each with where the result goes
 */
/**
 * @typedef {object} Onset A note that sounds.
 * @property {number} start seconds into the source, as --start counts them
 * @property {number} end
 * @property {number} begins seconds into the result
 */
/** @typedef {{voice: number, start: number}} Passage */
/**
 * @typedef {object} Facts of a run, by their kind; see page_facts.h.
 * @property {{line: number, good: boolean, bytes: number, messages: number, title: string}[]} result
 * @property {(Passage & {tidy: boolean})[]} tune only if it was read as an exact one
 * @property {Onset[]} onset
 * @property {{voice: number, label: string}[]} voice
 * @property {Passage[]} offer
 * @property {OutputType[]} type
 * @property {Device[]} device
 */
/**
 * @typedef {object} Run
 * @property {number} status
 * @property {Uint8Array<ArrayBuffer>} bytes of the output
 * @property {string} errors
 * @property {Facts} facts
 * @property {Uint8Array<ArrayBuffer>} view the result's picture or sound
 */
/**
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {() => void} _initialize
 * @property {(buffer: number, size: number) => number} web_resize
 * @property {(buffer: number) => number} web_bytes
 * @property {(buffer: number) => number} web_size
 * @property {() => void} web_tables
 * @property {() => number} web_guess
 * @property {(command: number, view: number) => number} web_run
 */

/** As enum takes has them: what an output type is made of. */
export const TAKES = { payload: 0, song: 1, either: 2, tune: 3 };
/** The view of a run that is not a picture's width. */
export const SOUND = 1;

const [INPUT, WORDS, OUTPUT, ERRORS, FACTS, VIEW] = [0, 1, 2, 3, 4, 5];
/** @type {Command[]} In the order of enum command, which starts at 1. */
const COMMANDS = ["rtttl2nok", "nok2rtttl"];
const MOST_REMEMBERED = 8;

/** @param {Uint8Array} bytes */
export function decode(bytes) {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
}

/** @param {Uint8Array} bytes */
function parseFacts(bytes) {
  /** @type {Facts} */
  const facts = { result: [], tune: [], onset: [], voice: [], offer: [], type: [], device: [] };
  for (const line of decode(bytes).split("\n").filter(Boolean)) {
    const fact = JSON.parse(line);
    Object(facts)[fact.fact].push(fact);
  }
  return facts;
}

export class Core {
  /** @param {Exports} wasm */
  constructor(wasm) {
    this.wasm = wasm;
    /** @type {import("./state.js").Input | null} */
    this.input = null;
    /** @type {Command} */
    this.command = "rtttl2nok";
    /** @type {Map<string, Run>} The last runs on this input, by their words. */
    this.runs = new Map();
    wasm._initialize();
    wasm.web_tables();
    const { type, device } = parseFacts(this.#read(FACTS));
    this.types = type;
    this.devices = device;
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
   * Takes the input of the runs to come, and returns the command that it is for.
   * @param {import("./state.js").Input} input
   */
  open(input) {
    if (input !== this.input) {
      this.input = input;
      this.runs.clear();
      this.#write(INPUT, input.bytes);
      this.command = COMMANDS[this.wasm.web_guess() - 1];
    }
    return this.command;
  }

  /**
   * @param {string[]} words
   * @param {number} view 0 for none, SOUND, or the width of a picture
   * @returns {Run}
   */
  run(words, view = 0) {
    const line = [this.input?.name ?? "", ...words].map((word) => `${word.replaceAll("\0", "")}\0`).join("");
    const key = `${view} ${line}`;
    let run = this.runs.get(key);
    if (!run) {
      this.#write(WORDS, new TextEncoder().encode(line));
      const status = this.wasm.web_run(COMMANDS.indexOf(this.command) + 1, view);
      const [errors, facts] = [decode(this.#read(ERRORS)), parseFacts(this.#read(FACTS))];
      run = { status, bytes: this.#read(OUTPUT), errors, facts, view: this.#read(VIEW) };
    }
    this.runs.delete(key);
    if (view !== SOUND) this.runs.set(key, run);
    if (this.runs.size > MOST_REMEMBERED) this.runs.delete([...this.runs.keys()][0]);
    return run;
  }
}
