// The page's one state, how it changes, and how it stands in a link.
import { LABELS, OPTIONS } from "./options.js";

/**
 * @typedef {object} Input
 * @property {string} name of its file, or PASTED
 * @property {Uint8Array} bytes
 * @property {string | null} text null if it is binary
 */
/** @typedef {Record<string, string | true>} Options By their long names; one that is not set is absent. */
/** @typedef {{input: Input, options: Options}} State */

export const PASTED = "<stdin>";
export const LARGEST_INPUT = 1 << 20;
const LONGEST_LINK = 100000;

const OF_TUNE = OPTIONS.filter(({ ofTune }) => ofTune).map(({ name }) => name);
/** @type {Record<string, string[]>} What was chosen for the old value of an option, and goes with that. */
const DEPENDENTS = {
  for: ["type", "dot", "fit", "max-bytes"], exact: ["type"], select: OF_TUNE, voice: ["start"], excerpt: ["start"],
};

/**
 * @param {Options} options
 * @param {string[]} names
 */
export function without(options, names) {
  return Object.fromEntries(Object.entries(options).filter(([name]) => !names.includes(name)));
}

/** @param {string} text */
export function textInput(text, name = PASTED) {
  const whole = text.replace(/\p{Cs}/gu, "?");
  return { name, bytes: new TextEncoder().encode(whole), text: whole };
}

/**
 * @param {State} state
 * @param {Record<string, string | boolean>} changes in which "" and false unset an option
 * @returns {State}
 */
export function withOptions({ input, options }, changes) {
  const names = Object.keys(changes);
  const kept = without(options, [...names, ...names.flatMap((name) => DEPENDENTS[name] ?? [])]);
  for (const [name, value] of Object.entries(changes)) if (value) kept[name] = value;
  return { input, options: kept };
}

/**
 * Another input keeps the answer to where it is to play, and nothing that was chosen for the last tune.
 * @param {State} state
 * @param {Input} input
 * @param {boolean} isSong
 * @returns {State}
 */
export function withAnotherInput({ options }, input, isSong) {
  return { input, options: { ...without(options, ["select", ...OF_TUNE]), ...(isSong ? { excerpt: true } : {}) } };
}

/**
 * The part of an address after its #. If the input cannot go into one, it has only the device and the type.
 * @param {State} state
 */
export function linkOf({ input, options }) {
  const encode = (/** @type {string} */ text) => encodeURIComponent(text.replace(/\p{Cs}/gu, "?"));
  const text = input.text !== null && input.text.length <= LONGEST_LINK ? encode(input.text) : null;
  const lack = input.text === null ? "binary" : text === null || text.length > LONGEST_LINK ? "too large" : "";
  const pairs = (lack ? ["for", "type"] : Object.keys(LABELS))
    .filter((name) => name in options)
    .map((name) => (options[name] === true ? name : `${name}=${encode(`${options[name]}`)}`));
  if (!lack) pairs.push(...(input.name === PASTED ? [] : [`name=${encode(input.name)}`]), `text=${text}`);
  return { hash: pairs.join("&"), lack };
}

/**
 * `text` comes last and takes the rest. Throws a URIError for a broken escape.
 * @param {string} hash without its #
 * @param {string} example the text of a link that has none
 */
export function stateOf(hash, example) {
  const [, pairs, text] = /^(.*?)(?:(?:^|&)text=(.*))?$/s.exec(hash) ?? [];
  /** @type {Options} */
  const all = Object.fromEntries(pairs.split("&").filter(Boolean).map((pair) => {
    const [name, ...value] = pair.split("=");
    return [name, value.length > 0 ? decodeURIComponent(value.join("=")) : true];
  }));
  const unknown = Object.keys(all).filter((name) => !Object.hasOwn(LABELS, name) && name !== "name");
  const name = typeof all.name === "string" && all.name ? all.name : PASTED;
  const input = textInput(text === undefined ? example : decodeURIComponent(text), name);
  const unset = Object.keys(all).filter((name) => all[name] === "");
  return { state: { input, options: without(all, ["name", ...unknown, ...unset]) }, unknown };
}
