// A seeded random walk over the page. After each step it has to show what a fresh page in that state
// shows, and its result has to be that of its own shell command. Arguments: Chromium, and the page.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { address, drop, finish, open, run, test } from "./browser.js";

const STEPS = Number(process.env.STEPS ?? 300);
const DATA = new URL("../../testdata/", import.meta.url).pathname;
let seed = Number(process.env.SEED ?? 1);

function below(limit) {
  seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
  return (seed >>> 8) % limit;
}
const pick = (list) => list[below(list.length)];

const phrase = () => `${Array.from({ length: 15 }, () => pick(["", "", "4", "16"]) + pick([..."cdefgab"]))},2p`;
const SONG = `Song:d=8,o=5,b=149:1p,${Array.from({ length: 20 }, phrase)}`;
const TEXTS = [
  SONG, "One:d=4,o=5,b=149:c,d,e\nWide:d=4,o=5,b=100:a3,c5,c7\nTenths:b=100,l=2:10c,p,10e", "", "Just words.",
  "024A3A5925BDB9A585B804001928CAE4584D8558598618698718A22C00\n024A3A51099595C004000B1CCAEA228000",
  "Hi:Tempo=125:8e2 16- 8#g1 4.a1", '// "Old:d=4,o=5,b=0:c"\nplay("New:d=4,o=5,b=63:c,d.");',
];
/** Two voices: the tracks of two files of format 0 become one of format 1. */
const [first, second] = [SONG, `B:d=8,o=4,b=149:${Array.from({ length: 9 }, phrase)}`]
  .map((tune) => run("rtttl2nok", "--exact", "-tmidi", tune).subarray(14));
const FILES = {
  "song.mid": Buffer.concat([Buffer.from("4D546864000000060001000201E0", "hex"), first, second]),
  "song.ott": run("rtttl2nok", "-q", "-tott", SONG),
  "picture.png": Buffer.from("89504E470D0A1A0A0000000D", "hex"),
  "sketch.h": readFileSync(`${DATA}found/tune-sketch.h`),
};
const VALUES = {
  to: ["+123", "x"], title: ["Door", "A long title: with 'marks' & more"], start: ["2", "12.5", "999", "x"],
  tempo: ["90", "149", "0"], transpose: ["2", "-30"], fit: ["1", "2", "9"], "max-bytes": ["60", "5"],
  "max-notes": ["1", "20"], loop: ["1", "15"], volume: ["0", "12"], ref: ["7"],
};

/** All that the page shows, but for what the user has scrolled, folded or played. */
function shown() {
  const parts = [...document.querySelectorAll("main [id]:not(#cursor, #stop, #status, #notice)")].map((part) => {
    const isHidden = part.closest("[hidden]") !== null;
    const value = part.type === "checkbox" ? part.checked : part.value;
    const content = part.querySelector("[id]:not(#cursor)") ? "" : part.innerHTML.replace(/<path id="cursor".*?h>/, "");
    return [part.id, isHidden ? "hidden" : [part.disabled, value, part.placeholder, content].join(" ")];
  });
  return Object.fromEntries(parts);
}

/** Sets a control as a user's input would. */
const setControl = (page, id, value) => page.$eval(`#${id}`, (control, value) => {
  control[control.type === "checkbox" ? "checked" : "value"] = value;
  control.dispatchEvent(new Event("input"));
}, value);

const controlsOf = (page) => page.$$eval("select, input:not([type=file])", (all) => all
  .filter((control) => !control.closest("[hidden]"))
  .map(({ id, type, checked, value, options }) => {
    return { id, value: type === "checkbox" ? checked : value, choices: options && [...options].map((o) => o.value) };
  }));

async function changeAControl(page) {
  const all = await controlsOf(page);
  const often = all.filter(({ id, value }) => /^(for|type|tunes|voice|excerpt)$/.test(id) || value);
  const { id, value, choices } = pick(below(3) ? often : all);
  const next = choices ? pick(choices) : typeof value === "boolean" ? !value : value ? "" : pick(VALUES[id]);
  await setControl(page, id, next);
  return `${id}=${next}`;
}

async function type(page, keys) {
  await page.$eval("#box", (box) => box.focus() ?? box.setSelectionRange(box.value.length, box.value.length));
  for (const key of keys) await page.keyboard.press(key);
  return `typed ${keys}`;
}

async function clickSome(page, selector) {
  const count = await page.locator(selector).count();
  if (count === 0) return changeAControl(page);
  await page.locator(selector).nth(below(count)).click({ force: true });
  return `clicked ${selector}`;
}

async function openAFile(page) {
  const name = pick([...Object.keys(FILES), "song.mid"]);
  await drop(page, name, FILES[name]);
  return `opened ${name}`;
}

const ACTS = [
  ...Array(9).fill(changeAControl), openAFile, openAFile,
  async (page) => (await page.fill("#box", pick(TEXTS)), "pasted"),
  async (page) => (await page.fill("#box", pick(TEXTS.slice(0, 2))), "pasted"),
  (page) => type(page, [",", "x"]), (page) => type(page, ["Backspace", "Backspace"]),
  (page) => clickSome(page, "#roll.whole .note"), (page) => clickSome(page, "#offers button"),
];

/** A text comes back by the address. A binary file is opened, and then each control is set in the page's order. */
async function copyState(page, fresh, binary) {
  await fresh.goto("about:blank");
  await fresh.goto(page.url());
  await fresh.waitForFunction(() => document.getElementById("command").textContent);
  if (binary) await drop(fresh, binary, FILES[binary]);

  const controls = (await controlsOf(page)).filter(({ id }) => binary || id === "whole");
  const order = ["for", "exact", "type", "tunes", "excerpt", "voice"];
  controls.sort((a, b) => (order.indexOf(a.id) + 1 || 99) - (order.indexOf(b.id) + 1 || 99));
  await fresh.evaluate((controls) => controls.forEach(({ id, value }) => {
    const control = document.getElementById(id);
    const field = control.type === "checkbox" ? "checked" : "value";
    if (control[field] !== value) Object.assign(control, { [field]: value }).dispatchEvent(new Event("input"));
  }), controls);
}

/** Returns whether there was a result. */
async function compareWithShell(page, name, binary) {
  const [command, text] = [await page.textContent("#command"), await page.inputValue("#box")];
  const output = /-o (\S+)/.exec(command)?.[1].replaceAll("'", "");
  for (const file of [name, "input.txt"].filter(Boolean)) writeFileSync(file, binary ? FILES[binary] : text);

  const { status, stdout } = spawnSync("sh", ["-c", command], { maxBuffer: 1 << 28 });
  const ours = await page.evaluate(async () => {
    let blob = null;
    HTMLAnchorElement.prototype.click = () => {};
    URL.createObjectURL = (given) => ((blob = given), "");
    document.getElementById("download").click();
    const digest = blob && (await crypto.subtle.digest("SHA-1", await blob.arrayBuffer()));
    return digest && [...new Uint8Array(digest)].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  });
  const theirs = status === 0 ? createHash("sha1").update(output ? readFileSync(output) : stdout).digest("hex") : null;
  assert.equal(ours, theirs, command);
  if (!output && stdout.length < 100000) assert.equal(await page.textContent("#preview"), status ? "" : `${stdout}`);
  if (output) rmSync(output, { force: true });
  return status === 0;
}

await test(`after each of ${STEPS} random steps it shows what a fresh page and the shell show`, async (page) => {
  const fresh = await open();
  const steps = [];
  let results = 0;

  while (steps.length < STEPS) {
    steps.push(await pick(ACTS)(page));
    const [, name, isBinary] = /^(?:(\S+?)(, \d+ bytes)?\. Type)?/.exec(await page.getAttribute("#box", "placeholder"));
    try {
      await copyState(page, fresh, isBinary && name);
      assert.deepEqual(await page.evaluate(shown), await fresh.evaluate(shown));
      assert.doesNotMatch(await page.textContent("#diagnostics"), /(^|[ (])(--?[a-z]|rtttl2nok|nok2rtttl)/);
      results += await compareWithShell(page, name, isBinary && name);
    } catch (error) {
      error.stack = `step ${steps.length}: ${steps.slice(-8).join("; ")}\n${error.stack.slice(0, 3000)}`;
      throw error;
    }
  }
  console.log(`# ${results} steps had a result`);
  assert.ok(results > STEPS / 3);
  assert.deepEqual(fresh.faults.filter((fault) => !fault.startsWith(address)), []);
});

await finish();
