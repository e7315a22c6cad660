// Writes a program that prints seeded random tunes, each spelled in a way that its language allows.
//     node spell.js c|py|js|sh SEED
const [name, seed] = process.argv.slice(2);
let state = Number(seed);

function below(limit) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return (state >>> 8) % limit;
}
const pick = (list) => list[below(list.length)];
const digits = (character, base, width) => character.codePointAt(0).toString(base).padStart(width, "0");

const NAMES = ["Wren", "Lark Song", "Dad's", '"Jaws" 2', "R&B", "#1 Hit", "A/B", "Why?", "(Intro)", "50%",
  "Café", "Ke$ha", "Big Old Ben", "Go-Go", "a+b", "Livin`It", "{curly}", "AC\\DC"];

function tune() {
  const note = () => pick(["", "", "8", "16", "2", "10"]) + pick("c d# e f# g a b p".split(" ")) + pick(["", "", "."]);
  const notes = Array.from({ length: 2 + below(9) }, note);
  return `${pick(NAMES)}:d=${pick([4, 8])},o=${pick([5, 6])},b=${pick([100, 149])}:c,${notes}`;
}

const octal = (c) => [...Buffer.from(c)].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
const hex = (c) => `\\x${digits(c, 16, 2)}`;
const unit = (c) => `\\u${digits(c, 16, 4)}`;

/** A string in which the signs of `special` need a backslash, and a line may be continued. */
const quoted = (open, close, special, ...escapes) => (text) => {
  const spell = (c) => (escapes.length && below(14) === 0 ? pick(escapes)(c) : special.includes(c) ? `\\${c}` : c);
  return open + [...text].map((c) => (below(25) === 0 ? "\\\n" : "") + spell(c)).join("") + close;
};
const raw = (open, close, forbidden) => (text) => (forbidden.test(text) ? null : open + text + close);

const languages = {
  c: {
    head: "#include <stdio.h>\nint main(void) {\n", tail: "return 0;\n}\n",
    strings: [quoted('"', '"', '"\\', octal), quoted('u8"', '"', '"\\?', octal), raw('R"x(', ')x"', /\)x"/)],
    joints: ["", " ", "\n    ", " /* more */ ", " // more\n    ", " \\\n    "],
    uses: [(s) => `puts(${s});`, (s, n) => `const char t${n}[] = ${s};\nputs(t${n});`,
      (s) => (/[^\\]\n/.test(s) ? null : `#undef T\n#define T ${s}\nputs(T);`)],
  },
  py: {
    strings: [..."\"'"].flatMap((q) => [quoted(q, q, `${q}\\`, hex, unit), quoted(`u${q}`, q, `${q}\\`),
      quoted(q.repeat(3), q.repeat(3), `${q}\\`, hex), raw(`r${q}`, q, /["']|\\$/), raw(`f${q}`, q, /["'\\{}]/)]),
    joints: [" ", " + ", "\n    ", " +\n    ", "  # more\n    ", " \\\n    "],
    uses: [(s) => `print(${s})`, (s) => `t = (${s})\nprint(t)`, (s) => `t = {"tune": ${s}}\nprint(t["tune"])`,
      (s) => (/[^\\]\n/.test(s) ? null : `t = ${s}\nprint(t)`)],
  },
  js: {
    strings: [..."\"'`"].map((q) => quoted(q, q, `${q}\\$`, hex, unit, (c) => `\\u{${digits(c, 16, 1)}}`)),
    joints: ["+", " + ", " +\n  ", "\n  + ", " /* more */ + ", " + // more\n  "],
    uses: [(s) => `console.log(${s});`, (s, n) => `const t${n} = ${s}\nconsole.log(t${n})`,
      (s) => `console.log({ tune: ${s} }.tune);`],
  },
  sh: {
    strings: [quoted('"', '"', '"\\$`'), raw("'", "'", /'|\\/),
      (text) => (/\\/.test(text) ? null : `'${text.replaceAll("'", "'\\''")}'`)],
    later: [raw("", "", /[^a-z0-9,.#:=]/)],
    joints: ["", "", "\\\n"],
    uses: [(s) => `printf '%s\\n' ${s}`, (s) => `t=${s}\nprintf '%s\\n' "$t"`],
  },
};
const language = languages[name];

function some(choices, ...values) {
  for (;;) {
    const text = pick(choices)(...values);
    if (text !== null) return text;
  }
}

function spelled(text, strings = language.strings) {
  const cut = text.length > 1 && below(2) ? 1 + below(text.length - 1) : text.length;
  const rest = () => pick(language.joints) + spelled(text.slice(cut), [...language.strings, ...(language.later ?? [])]);
  return some(strings, text.slice(0, cut)) + (cut < text.length ? rest() : "");
}

const statements = Array.from({ length: 300 }, (_, n) => `${some(language.uses, spelled(tune()), n)}\n`);
process.stdout.write((language.head ?? "") + statements.join("") + (language.tail ?? ""));
