// Opens the built page in Chromium, for the tests and the benchmark.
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
  await page.waitForFunction(() => document.getElementById("type").length > 0);
  return page;
}
