// How long the page takes to redraw. Arguments: Chromium, the page, and a file of tunes, one a line.
import { readFileSync } from "node:fs";
import { browser, open } from "./browser.js";

const tunes = readFileSync(process.argv[4], "latin1").split("\n").filter(Boolean);
const usual = [...tunes].sort((a, b) => a.length - b.length)[tunes.length >> 1];
const page = await open();

/** From an input event to the end of layout. Each round changes the tune, so that it is drawn anew. */
async function measure(label, text, rounds) {
  const times = await page.evaluate(async ([text, rounds]) => {
    const box = document.getElementById("box");
    const times = [];
    while (rounds-- > 0) {
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      const start = performance.now();
      box.value = text.replace(/^[^:]*/, `Tune ${rounds}`);
      box.dispatchEvent(new Event("input"));
      document.body.getBoundingClientRect();
      times.push(performance.now() - start);
    }
    return times;
  }, [text, rounds]);
  const [first, median] = [times[0], [...times].sort((a, b) => a - b)[rounds >> 1]];
  console.log(`${label.padEnd(28)} ${text.length} bytes: ${median.toFixed(1)} ms; the first ${first.toFixed(1)} ms`);
}

await measure("the tune of median length", usual, 101);
await measure("1,000 tunes", tunes.slice(0, 1000).join("\n"), 11);
await measure("tunes up to the limit", tunes.join("\n").slice(0, 1000000), 3);
await measure("damaged payloads", `:\n${"024A3A5925BDB9A585B804001928CAE4584D8558\n".repeat(24390)}`, 3);
await browser.close();
