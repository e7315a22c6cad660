// The table of options: the control of each, and when it applies.
import { TAKES } from "./core.js";

/**
 * @typedef {object} Target What the input and the first answers have settled.
 * @property {import("./core.js").Command} command
 * @property {import("./core.js").Device | undefined} device
 * @property {import("./core.js").OutputType} type
 * @property {boolean} isRingtone the tune is fitted to a ringtone
 * @property {boolean} isRtttl it is fitted to RTTTL, for a device or exactly
 * @property {number} voices of a MIDI file, or 0
 */
/**
 * @typedef {object} Option
 * @property {string} name its long name, which is also its control's id and its key in a link
 * @property {string} label
 * @property {"take" | "usual" | "rare"} place beside the type, in view, or folded away
 * @property {string} [about] more words for the label
 * @property {boolean} [isFlag]
 * @property {string[][]} [choices] each a label and a value
 * @property {string} [empty] what an empty field means
 * @property {boolean} [ofTune] it is forgotten when another tune comes
 * @property {(target: Target) => boolean} [applies]
 */

const choose = (/** @type {string} */ usual, /** @type {string[]} */ ...values) =>
  [[usual, ""], ...values.map((value) => [value, value])];

/** @type {Option[]} */
export const OPTIONS = [
  { name: "to", label: "Recipient", place: "take", empty: "+447700900123", applies: ({ type }) => type.addressed },
  {
    name: "exact", label: "Exact", about: "any tempo, octave, length and name", place: "usual", isFlag: true,
    applies: ({ device }) => !device,
  },
  { name: "excerpt", label: "Excerpt", about: "the best-known passage", place: "usual", isFlag: true, ofTune: true },
  { name: "voice", label: "Voice", place: "usual", choices: [], ofTune: true, applies: ({ voices }) => voices > 1 },
  { name: "title", label: "Title", place: "usual", empty: "its own", ofTune: true },
  { name: "start", label: "Start at second", place: "usual", empty: "automatic", ofTune: true },
  { name: "tempo", label: "Tempo", place: "usual", empty: "its own", ofTune: true },
  { name: "transpose", label: "Transpose", about: "semitones", place: "usual", empty: "0", ofTune: true },
  { name: "fit", label: "SMS at most", place: "usual", empty: "any", applies: ({ isRingtone }) => isRingtone },
  { name: "max-bytes", label: "Bytes at most", place: "rare", empty: "any", applies: ({ isRtttl }) => isRtttl },
  { name: "max-notes", label: "Notes at most", place: "rare", empty: "any" },
  { name: "loop", label: "Repeats", about: "15 is endless", place: "rare", empty: "its own", ofTune: true },
  { name: "volume", label: "Volume", about: "0 to 15", place: "rare", empty: "its own", ofTune: true },
  {
    name: "style", label: "Style", place: "rare", ofTune: true,
    choices: choose("its own", "natural", "continuous", "staccato"),
  },
  {
    name: "rhythm", label: "Rhythm", place: "rare", ofTune: true, applies: ({ voices }) => voices > 0,
    choices: choose("tidy for an excerpt", "played", "tidy"),
  },
  {
    name: "default-octave", label: "Default octave", place: "rare", choices: choose("6, as usual", "4", "5", "6", "7"),
    applies: ({ command, voices }) => command === "rtttl2nok" && voices === 0,
  },
  {
    name: "dot", label: "Dot", about: "beside the octave", place: "rare",
    choices: choose("as usual", "before", "after"), applies: ({ type }) => type.name === "rtttl",
  },
  { name: "ref", label: "Reference", place: "rare", empty: "automatic", applies: ({ type }) => type.splits },
  {
    name: "compact", label: "Compact", about: "loops, for fewer SMS", place: "rare", isFlag: true,
    applies: ({ isRingtone, device }) => isRingtone && device?.compacts !== false,
  },
  {
    name: "explicit-scale", label: "State the first octave", place: "rare", isFlag: true,
    applies: ({ isRingtone, type }) => isRingtone && type.takes === TAKES.payload,
  },
  {
    name: "plain", label: "Plain", about: "only what common players read", place: "rare", isFlag: true,
    applies: ({ type, device }) => type.name === "rtttl" && !device,
  },
  { name: "salvage", label: "Salvage", about: "the notes before a fault", place: "rare", isFlag: true, ofTune: true },
  { name: "comments", label: "Comments", about: "take the tunes in them too", place: "rare", isFlag: true },
];

/** @type {Record<string, string>} Also of the three lists that the page has in their own places. */
export const LABELS = {
  for: "Where is it to play?", type: "Type", select: "Tune",
  ...Object.fromEntries(OPTIONS.map(({ name, label }) => [name, label])),
};
