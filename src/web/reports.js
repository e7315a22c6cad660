// Shows what the commands say: diagnostics, and the table of --explain.
import { byId, make, show } from "./dom.js";

const MOST_DIAGNOSTICS = 50;
const MOST_ROWS = 2000;

/** @type {[RegExp, string][]} What a message says of options, and what that is on this page. */
const CONTROLS = [
  [/--voice=N takes another, and -v lists them/, "“Voice” takes another"],
  [/--excerpt --fit=1/, "“Excerpt” with a cut to 1 SMS"],
  [/--start=([\d.]+)/, "second $1"],
  [/--fit=(\d+)/, "a cut to $1 SMS"],
  [/--for=(\w+)/, "“Plays on” $1"],
  [/-t (\w+)/, "the type $1"],
  [/--rhythm=played/, "“Rhythm” as played"],
  [/--exact/, "“Exact”"],
  [/--max-notes/, "“Cut to fit”"],
  [/--salvage/, "the command nok2rtttl with --salvage"],
  [/--fit/, "“Cut to fit”"],
  [/--to\b/, "“Recipient”"],
  [/--start/, "“Start at second”"],
  [/--excerpt/, "“Excerpt”"],
  [/--compact/, "“Compact”"],
  [/--title/, "“Title”"],
  [/--tempo/, "“Tempo”"],
  [/--transpose/, "“Transpose”"],
];
const QUOTED = /'.*?'(?=[ ;,:]|$)/; // the user's own text
const FORMS = [QUOTED, ...CONTROLS.map(([form]) => form)].map(({ source }) => source);
const OPTIONS = new RegExp(`(?<=^|[ (])(?:${FORMS.join("|")})`, "g");

/** @param {string} message */
function inPageTerms(message) {
  return message.replace(OPTIONS, (found) => {
    const control = CONTROLS.find(([form]) => found.search(form) === 0);
    return control ? found.replace(...control) : found;
  });
}

/**
 * @param {string} errors what went to standard error
 * @param {import("./input.js").Box} box
 */
export function showDiagnostics(errors, box) {
  const form = /^(?! {4}).*?(?::(\d+):(\d+))?: (error|warning): (.*)(?:\n {4}.*\n +(\^~*))?/gm;
  const found = [...new Map([...errors.matchAll(form)].map((match) => [match[0], match])).values()];
  // Errors come first, so that many warnings hide none.
  found.sort((a, b) => a[3].localeCompare(b[3]));

  const items = found.slice(0, MOST_DIAGNOSTICS).map(([, line, column, severity, message, caret]) => {
    const placed = line && (box.area.value || line !== "1" || column !== "1"); // all of a binary file is at 1:1
    const label = make("strong", "", placed ? `${severity} at ${line}:${column}` : severity);
    const content = make(placed ? "button" : "div", severity, label, ` ${inPageTerms(message)}`);
    if (placed) content.addEventListener("click", () => box.select(Number(line), Number(column), caret?.length ?? 1));
    return make("li", "", content);
  });
  if (found.length > items.length) items.push(make("li", "hint", `and ${found.length - items.length} more`));
  byId("diagnostics", HTMLElement).replaceChildren(...items);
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
  if (lines.length > rows.length) rows.push(rowOf(["…", "", "nok2rtttl --explain shows the rest"]));
  byId("fields", HTMLElement).replaceChildren(...rows);
  show("explanation", rows.length > 0);
}
