// From the state to all that is shown. This runs the commands, and touches nothing of the page.
import { decode, TAKES } from "./core.js";
import { OPTIONS } from "./options.js";
import { commandLine } from "./shell.js";
import { linkOf, without } from "./state.js";

/** @typedef {import("./core.js").Core} Core */
/** @typedef {import("./state.js").Options} Options */
/** @typedef {ReturnType<typeof viewOf>} View */

/** @param {Options} options */
export function wordsOf(options) {
  return Object.entries(options).flatMap(([name, value]) => {
    return name === "type" ? ["-t", `${value}`] : [value === true ? `--${name}` : `--${name}=${value}`];
  });
}

/**
 * @param {Options} options
 * @param {string[]} names
 */
function only(options, names) {
  return Object.fromEntries(Object.entries(options).filter(([name]) => names.includes(name)));
}

/**
 * The device, the types that it leaves, and the one of those that is chosen or usual.
 * @param {Core} core
 * @param {Options} options
 */
function chooseType(core, options) {
  const implied = core.types.find(({ name }) => name === options.type)?.device;
  const device = core.devices.find(({ name }) => name === (options.for ?? implied));
  const isExact = !device && "exact" in options;
  const usual = device?.usual ?? (isExact || core.command === "nok2rtttl" ? "rtttl" : "hex");
  const types = core.types
    .filter((type) => (device ? type.name in device.types : !type.device && (!isExact || type.takes >= TAKES.either)))
    .sort((a, b) => Number(b.name === usual) - Number(a.name === usual));
  const type = types.find(({ name }) => name === options.type) ?? types[0];
  const isRingtone = device ? device.usual === "hex" : !isExact && type.takes !== TAKES.tune;
  const isRtttl = !isRingtone && (device ? usual === "rtttl" && type.takes !== TAKES.tune : type.name === "rtttl");
  return { device, types, type, isRingtone, isRtttl };
}

/**
 * The excerpt that would be taken without a start, and the other passages that go with that one.
 * They are of all voices, unless the user has chosen one that they do not have.
 * @param {Core} core
 * @param {Options} options
 * @param {number} width
 */
function offersOf(core, options, width) {
  const list = (/** @type {string[]} */ ...left) => {
    const { tune, offer } = core.run(wordsOf(without(options, left)), width).facts;
    return offer.length > 0 ? [...tune, ...offer] : [];
  };
  const all = list("start", "voice");
  const isChosen = (/** @type {import("./core.js").Passage} */ { voice, start }) =>
    Number(options.voice ?? all[0].voice) === voice && Number(options.start) === start;
  const offers = !options.voice || all.some(isChosen) ? all : list("start");
  const current = options.start ? offers.findIndex(isChosen) : 0;
  return offers.map(({ voice, start }, i) => ({ voice, start, isCurrent: i === current }));
}

/** @param {import("./core.js").Run} run */
function drawingOf({ view, facts }) {
  return { svg: decode(view), onsets: facts.onset };
}

/**
 * The whole tune that an excerpt is from. It has to be read in the same way to have the same clock.
 * @param {Core} core
 * @param {Options} options
 * @param {import("./core.js").Facts["tune"]} exact
 * @param {number} width
 */
function wholeOf(core, options, [exact], width) {
  const same = ["select", "voice", "title", "tempo", "transpose", "loop", "default-octave", "salvage", "comments"];
  const words = [...(exact ? ["--exact"] : []), ...(exact?.tidy ? ["--rhythm=tidy"] : [])];
  return drawingOf(core.run(["-q", "-t", "rtttl", ...words, ...wordsOf(only(options, same))], width));
}

/**
 * @param {import("./core.js").Run} run
 * @param {import("./core.js").OutputType} type
 * @param {boolean} isRingtone
 */
function sizeOf({ bytes, facts: { result: [result] } }, type, isRingtone) {
  if (isRingtone && type.takes === TAKES.payload) return `${result.bytes} bytes, ${result.messages} SMS`;
  return type.binary ? `${bytes.length} bytes` : `${bytes.length - Number(type.name === "rtttl")} bytes of text`;
}

/**
 * @param {Core} core
 * @param {import("./state.js").State} state
 * @param {number} width of the roll
 * @param {boolean} showsWhole melody around an excerpt
 */
export function viewOf(core, state, width, showsWhole) {
  const { input } = state;
  const command = core.open(input);
  const { device, types, type, isRingtone, isRtttl } = chooseType(core, state.options);

  // The list is read as the result is, so that a tune counts as damaged only if it is for this target.
  const reading = wordsOf(only(state.options, ["tempo", "salvage", "comments"]));
  const list = (/** @type {string[]} */ words) => core.run(["-q", "-t", "rtttl", ...words]);
  const tried = list([...(isRingtone ? [] : ["--exact"]), ...reading]);
  const { result: tunes, voice } = (tried.status === 2 ? list(isRingtone ? [] : ["--exact"]) : tried).facts;
  const voices = tunes.length > 1 ? [] : voice;
  const selected = tunes.findIndex((tune, i) => [`${i + 1}`, tune.title].includes(`${state.options.select}`));

  const target = { command, device, type, isRingtone, isRtttl, voices: voices.length };
  const applying = OPTIONS.filter(({ applies }) => applies?.(target) ?? true).map(({ name }) => name);
  const isSet = (/** @type {string} */ name) => `${state.options[name] ?? ""}`.trim() !== "";
  /** @type {Options} */
  const options = {
    ...(device ? { for: device.name } : {}),
    type: type.name,
    ...(tunes.length > 1 ? { select: `${Math.max(selected, 0) + 1}` } : {}),
    ...Object.fromEntries(applying.filter(isSet).map((name) => [name, state.options[name]])),
  };

  const run = core.run(wordsOf(options), width);
  const isMade = run.status === 0 && run.facts.result.length > 0;
  const title = isMade ? run.facts.result[0].title : "";
  const fileName = (title.slice(0, 60).replace(/[^\p{L}\p{N}]+/gu, "_") || "tune") + type.ending;
  const isEmpty = input.text?.trim() === "" && input.bytes.length === input.text.length && tunes.length === 0;
  const whole = isMade && options.excerpt && showsWhole ? wholeOf(core, options, run.facts.tune, width) : null;
  const found = ["--explain", ...wordsOf(only(options, ["select", "comments"]))];

  return {
    state, options, applying, types, type, tunes, voices, isEmpty, fileName,
    link: linkOf(state),
    errors: isEmpty ? "" : run.errors,
    bytes: isMade ? run.bytes : null,
    size: isMade ? sizeOf(run, type, isRingtone) : "",
    where: (isMade && device?.types[type.name]) || "",
    drawing: isMade ? drawingOf(run) : null,
    whole: whole?.svg ? whole : null,
    offers: options.excerpt ? offersOf(core, options, width) : [],
    shell: commandLine([command, ...wordsOf(options), ...(type.binary ? ["-o", fileName] : [])], input),
    explanation: command === "nok2rtttl" ? decode(core.run(found).bytes) : "",
  };
}
