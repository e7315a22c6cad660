// The command line that gives what the page gives, for a POSIX shell.
import { PASTED } from "./state.js";

const LONGEST_TEXT = 2000;

/** @param {string} word */
function quote(word) {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/**
 * A terminal would act on a control character, even between quotes.
 * @param {string} text
 */
function isSafe(text) {
  return !/[^\P{Cc}\n]|[\u202A-\u202E\u2066-\u2069]/u.test(text);
}

/**
 * @param {string[]} words the command and its options
 * @param {import("./state.js").Input} input
 */
export function commandLine(words, { name, text }) {
  const command = words.map((word) => quote(word.replace(/\p{Cc}/gu, " "))).join(" ");
  if (name !== PASTED && isSafe(name)) return `${command} ${quote(name.startsWith("-") ? `./${name}` : name)}`;
  if (text !== null && text.length <= LONGEST_TEXT && isSafe(text)) return `printf %s ${quote(text)} | ${command}`;
  return `${command} <input.txt  # with the input saved as input.txt`;
}
