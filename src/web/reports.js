// Shows what the commands say: diagnostics, and the table of --explain.
import { byId, make, show } from "./dom.js";
import { LABELS } from "./options.js";

const MOST_DIAGNOSTICS = 50;
const MOST_ROWS = 2000;

/** @type {[RegExp, string][]} What a message says of the commands, and what stands for that here. */
const REWORDINGS = [
  [/, and -v lists them$/, ""],
  [/ \(nok2rtttl reads binary ringtones\)$|; (if it holds a ringtone, )?(nok2rtttl|rtttl2nok) reads it$/, ""],
  [/; if TCP has cut it, try: .*/, "; TCP may have cut it"],
  [/convert the file to UTF-8, as with iconv -f CP1251, or/, "save the file as UTF-8, or"],
  [/--exact -t rtttl/, "--exact"],
  [/; some are damaged, as a run without --select shows$/, ""],
];
/** The user's own text, which stays; or an option. */
const OPTION = /(?<=^|[ (])(?:'.*?'(?=[ ;,:]|$)|--([a-z-]+)(?:=([\w.]*\w))?)/g;

/**
 * @param {string} message
 * @param {string[]} named gets the options that it names
 */
function inPageTerms(message, named) {
  const reworded = REWORDINGS.reduce((text, rewording) => text.replace(...rewording), message);
  return reworded.replace(OPTION, (found, name = "", value = "") => {
    if (!Object.hasOwn(LABELS, name)) return found;
    named.push(name);
    if (name === "start" && value) return `second ${value}`;
    if (name === "for" && value) return `the device ${value}`;
    return `“${LABELS[name]}”${/^(N|NUMBER)?$/.test(value) ? "" : ` set to ${value}`}`;
  });
}

/**
 * Returns the options that the errors name.
 * @param {string} errors what went to standard error
 * @param {import("./input.js").Box} box
 */
export function showDiagnostics(errors, box) {
  const form = /^(?! {4}).*?(?::(\d+):(\d+))?: (error|warning): (.*)(?:\n {4}.*\n +(\^~*))?/gm;
  const found = [...new Map([...errors.matchAll(form)].map((match) => [match[0], match])).values()];
  /** @type {string[]} */
  const named = [];
  // Errors come first, so that many warnings hide none.
  found.sort((a, b) => a[3].localeCompare(b[3]));

  const items = found.slice(0, MOST_DIAGNOSTICS).map(([, line, column, severity, message, caret]) => {
    const placed = line && (box.area.value || line !== "1" || column !== "1"); // all of a binary file is at 1:1
    const label = make("strong", "", placed ? `${severity} at ${line}:${column}` : severity);
    const words = inPageTerms(message, severity === "error" ? named : []);
    const content = make(placed ? "button" : "div", severity, label, ` ${words}`);
    if (placed) content.addEventListener("click", () => box.select(Number(line), Number(column), caret?.length ?? 1));
    return make("li", "", content);
  });
  if (found.length > items.length) items.push(make("li", "hint", `and ${found.length - items.length} more`));
  byId("diagnostics", HTMLElement).replaceChildren(...items);
  return named;
}

/** @param {string[]} cells */
function rowOf(cells) {
  return make("tr", "", ...cells.map((cell) => make("td", "", cell.trim())));
}

/** @param {string} table */
export function showExplanation(table) {
  const lines = table.split("\n").filter((line) => line && !line.startsWith("byte.bit"));
  const rows = lines.slice(0, MOST_ROWS).map((line) => {
    const cells = /^ *(\d+\.\d) {2}([01 ]{16}) {2}(.*)/.exec(line)?.slice(1);
    if (cells) return rowOf(cells);

    const heading = make("td", "section", line.replace(/^.*:\d+: /, ""));
    heading.setAttribute("colspan", "3");
    return make("tr", "", heading);
  });
  if (lines.length > rows.length) rows.push(rowOf(["…", "", `and ${lines.length - rows.length} more`]));
  byId("fields", HTMLElement).replaceChildren(...rows);
  show("explanation", rows.length > 0);
}
