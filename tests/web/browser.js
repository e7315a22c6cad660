// Opens the built page in Chromium, for the tests and the benchmark, and prints the tests' TAP.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const { NODE_MODULES } = process.env;

/** Loads a package from $NODE_MODULES, which a build outside the source tree needs. */
export const load = createRequire(NODE_MODULES ? join(NODE_MODULES, "..", "-") : import.meta.url);

const [executablePath, html] = process.argv.slice(2);
export const address = pathToFileURL(html).href;
export const browser = await load("playwright-core").chromium.launch({ executablePath });

/** The page, ready. Its `faults` are uncaught errors, dialogs and requests for anything but itself. */
export async function open(hash = "", options = {}) {
  const page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"], ...options });
  page.faults = [];
  page.on("pageerror", (error) => page.faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && page.faults.push(message.text()));
  page.on("dialog", (dialog) => page.faults.push(dialog.message()) && dialog.dismiss());
  page.on("request", (request) => request.url().startsWith(address) || page.faults.push(request.url()));
  await page.goto(address + hash);
  await page.waitForFunction(() => document.getElementById("command").textContent);
  return page;
}

let number = 0;

export async function test(name, body, hash, options) {
  const page = await open(hash, options);
  try {
    page.setDefaultTimeout(20000);
    await body(page);
    assert.deepEqual(page.faults, []);
    console.log(`ok ${++number} - ${name}`);
  } catch (error) {
    console.log(`not ok ${++number} - ${name}\n${error.stack.replace(/^/gm, "# ")}`);
  }
  await page.close();
}

export const run = (command, ...words) => spawnSync(command, words, { maxBuffer: 1 << 26 }).stdout;
export const inShell = async (page) => run("sh", "-c", await page.textContent("#command")).toString();

export async function drop(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(([name, bytes]) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, [name, [...bytes]]);
  await page.evaluate(() => (document.getElementById("box").placeholder = ""));
  await page.dispatchEvent("#box", "drop", { dataTransfer });
  await page.waitForFunction((name) => document.getElementById("box").placeholder.startsWith(name), name);
}

export async function download(page) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  return [file.suggestedFilename(), readFileSync(await file.path())];
}

export async function finish() {
  await browser.close();
  console.log(`1..${number}`);
}
