// The page, as a user works it. Prints TAP. Arguments: Chromium, and the page.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { address, browser, load, open } from "./browser.js";

const DATA = new URL("../../testdata/", import.meta.url).pathname;
const IONIAN = "Ionian:d=8,o=5,b=250:c,d,e,f,g,a,b,c6";
const IONIAN_HEX = "024A3A5925BDB9A585B804001928CAE4584D8558598618698718A22C00";
const LONG = readFileSync(`${DATA}good-three-parts.rtttl`, "utf8");
const MARKUP = "<img src=x onerror=alert(1)>";

const track = (channel, key) => `4D54726B0000000D009${channel}${key}4083608${channel}${key}0000FF2F00`;
const TWO_VOICES = Buffer.from(`4D546864000000060001000201E0${track(0, 48)}${track(1, 43)}`, "hex");

let number = 0;

async function test(name, body, hash, options) {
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

const run = (command, ...words) => spawnSync(command, words, { maxBuffer: 1 << 26 }).stdout;
const inShell = async (page) => run("sh", "-c", await page.textContent("#command")).toString();

async function drop(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(([name, bytes]) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, [name, [...bytes]]);
  await page.dispatchEvent("#box", "drop", { dataTransfer });
  await page.waitForFunction((name) => document.getElementById("box").placeholder.startsWith(name), name);
}

async function download(page) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  return [file.suggestedFilename(), readFileSync(await file.path())];
}

await test("it is under 500 KB, and opens with an example", async (page) => {
  assert.ok(statSync(new URL(address)).size < 500000);
  assert.equal(await page.textContent("#count"), "3 tunes found");
  assert.equal(await page.textContent("#diagnostics"), "");
  await page.selectOption("#tunes", "2");
  assert.equal(await page.textContent("#roll .title"), "Ode to Joy");
  assert.equal(await page.locator("#roll .note").count(), 15);
});

await test("the published pair, both ways", async (page) => {
  for (const text of [IONIAN, IONIAN_HEX]) {
    await page.fill("#box", text);
    assert.equal(await page.textContent("#rtttl"), IONIAN);
    assert.equal(await page.textContent("#hex"), IONIAN_HEX);
    assert.equal(await page.textContent("#facts"), "29 bytes, 1 SMS");
    assert.equal(await page.isVisible("#explanation"), text === IONIAN_HEX);
  }
  assert.match(await page.textContent("#fields"), /01001001title character 'I'/);
});

await test("each text type is what the commands give on the samples", async (page) => {
  const samples = ["", "found/"].flatMap((folder) => readdirSync(DATA + folder).map((name) => folder + name));
  await page.selectOption("#type", "pdu");
  await page.fill("#to", "+123");
  let compared = 0;

  const isSample = (name) => /^(good|warn)-.*[^t]$|^(good|warn)-.*txt$|^found\/t(?!.*jar$)/.test(name);
  for (const sample of samples.filter(isSample)) {
    const name = sample.split("/").pop();
    const command = /\.rtttl$|^tune-/.test(name) ? "rtttl2nok" : "nok2rtttl";
    await drop(page, name, readFileSync(DATA + sample));
    const excerpt = (await page.isChecked("#excerpt")) ? ["--excerpt"] : [];
    const copied = await page.evaluate(() => {
      const [list, copy, to] = ["type", "copy", "recipient"].map((id) => document.getElementById(id));
      const found = [];
      navigator.clipboard.writeText = (text) => found.push([list.value, !to.hidden, text]);
      for (const { value } of document.getElementById("result").hidden ? [] : list.options) {
        list.value = value;
        list.dispatchEvent(new Event("input"));
        copy.click();
      }
      return found;
    });
    if (copied.length === 0) assert.equal(run(command, "--select=1", DATA + sample).length, 0, sample);
    for (const [type, addressed, text] of copied) {
      const words = ["-t", type, "--select=1", ...excerpt, ...(addressed ? ["--to=+123"] : []), name];
      const { stdout } = spawnSync(command, words, { cwd: DATA + sample.slice(0, -name.length) });
      assert.equal(text, stdout.toString(), `${sample} as ${type}`);
      compared++;
    }
  }
  assert.ok(compared > 500, `${compared} comparisons`);
});

await test("a dropped MIDI file, and a downloaded .ott", async (page) => {
  await drop(page, "scale.mid", run("rtttl2nok", "-t", "midi", IONIAN));
  assert.equal(await page.textContent("#rtttl"), IONIAN);
  assert.deepEqual(await download(page), ["Ionian.ott", Buffer.from(IONIAN_HEX, "hex")]);
  assert.equal(await page.textContent("#command"), "rtttl2nok -t ott --excerpt -o Ionian.ott scale.mid");
  await page.selectOption("#type", "wav");
  assert.ok((await download(page))[1].equals(run("rtttl2nok", "-t", "wav", IONIAN)));
});

await test("another voice of a MIDI file", async (page) => {
  await drop(page, "two.mid", TWO_VOICES);
  await page.selectOption("#voice", "1");
  assert.match(await page.textContent("#rtttl"), /:c\.?$/);
  await page.selectOption("#voice", "2");
  assert.match(await page.textContent("#rtttl"), /:g\.?$/);
});

await test("the options change the result, and the command line gives the same", async (page) => {
  await page.fill("#box", `it's $(touch x) \`id\`\n${LONG}`);
  assert.equal(await page.locator("#roll .part").count(), 2);
  await page.selectOption("#type", "kannel");
  assert.ok(await page.isDisabled("#download"));
  await page.fill("#to", "+123");
  const seen = new Set([await page.textContent("#preview")]);
  const changes = { title: "'; \"$x", start: "1.5", fit: "1", tempo: "90", transpose: "-1" };
  for (const [id, value] of Object.entries(changes)) {
    await page.fill(`#${id}`, value);
    seen.add(await page.textContent("#preview"));
    assert.equal(await inShell(page), await page.textContent("#preview"));
  }
  assert.equal(seen.size, 6);
  assert.match(await page.textContent("#facts"), / 1 SMS$/);
});

await test("compaction and plain text", async (page) => {
  await page.fill("#box", `T:d=4,o=5,b=320:${"c,d,e,f,".repeat(12)}`);
  const size = parseInt(await page.textContent("#facts"));
  await page.check("#compact");
  assert.ok(parseInt(await page.textContent("#facts")) < size);
  await page.selectOption("#for", "arduino");
  assert.match(await page.textContent("#rtttl"), /b=160/);
  assert.equal(await inShell(page), `${await page.textContent("#rtttl")}\n`);
});

await test("each device of --help can be chosen, and gives what --for gives", async (page) => {
  const devices = run("rtttl2nok", "--help").toString().split("Devices:")[1].match(/(?<=^ {2})\w+/gm);
  await page.fill("#box", LONG);
  await page.check("#compact");
  assert.equal(await page.locator("#for option").count(), devices.length + 1);
  for (const device of devices) {
    await page.selectOption("#for", device);
    const [text, compact] = [await page.isHidden("#hex"), await page.isEnabled("#compact")];
    const expected = run("rtttl2nok", `--for=${device}`, ...(compact ? ["--compact"] : []), LONG);
    assert.equal(`${await page.textContent(text ? "#rtttl" : "#hex")}\n`, expected.toString());
    assert.equal(await page.inputValue("#type"), text ? "rtttl" : "ott");
    assert.equal(await page.$eval("#type [value=pdu]", ({ disabled }) => disabled), text);
  }
});

await test("Exact, a device and a buzzer's type each show and play their own result", async (page) => {
  const tune = "A name of some length:d=4,o=5,b=149:c,512p,c8";
  await page.fill("#box", tune);
  assert.match(await page.textContent("#diagnostics"), /unknown duration/);
  await page.check("#exact");
  assert.deepEqual([await page.textContent("#rtttl"), await page.textContent("#diagnostics")], [tune, ""]);
  await page.selectOption("#type", "sketch");
  assert.equal(await inShell(page), await page.textContent("#preview"));
  await page.selectOption("#for", "esphome");
  await page.evaluate(() => {
    const { createBuffer } = AudioContext.prototype;
    AudioContext.prototype.createBuffer = function (...all) {
      return createBuffer.call(this, 1, (window.samples = all[1]), all[2]);
    };
  });
  await page.click("#play");
  const played = 44 + 2 * (await page.evaluate(() => window.samples));
  assert.equal(played, run("rtttl2nok", "--for=esphome", "-twav", tune).length);
  assert.match(await page.textContent("#roll"), /c7/);
});

await test("each offer is a button that takes its passage and plays it", async (page) => {
  run("rtttl2nok", "--tempo=50", "-o", "offers.mid", LONG);
  const said = spawnSync("rtttl2nok", ["-v", "--excerpt", "offers.mid"]).stderr.toString();
  const starts = [...said.matchAll(/--start=([\d.]+)/g)].map((match) => match[1]);
  await drop(page, "offers.mid", readFileSync("offers.mid"));
  assert.ok(starts.length > 2);
  for (const [i, start] of [...starts.entries()].reverse()) {
    await page.locator("#offers button").nth(i).click();
    assert.equal(await page.inputValue("#start"), start);
    assert.ok(await page.isEnabled("#stop"));
  }
});

await test("a captured ringtone can be changed", async (page) => {
  await page.fill("#box", IONIAN_HEX);
  await page.selectOption("#type", "hex");
  await page.selectOption("#for", "android");
  for (const [id, value] of [["title", "New"], ["tempo", "100"], ["transpose", "12"]]) await page.fill(`#${id}`, value);
  assert.equal(await page.textContent("#rtttl"), "New:d=8,o=6,b=100:c,d,e,f,g,a,b,c7");
  assert.equal(await inShell(page), `${await page.textContent("#hex")}\n`);
  assert.equal(await page.textContent("#diagnostics"), "");
  assert.match(await page.textContent("#fields"), /title character 'I'/);
});

await test("warnings name the page's controls, and leave the user's text alone", async (page) => {
  const said = () => page.textContent("#diagnostics");
  await page.fill("#box", `T:b=125:${"c,d,".repeat(200)}`);
  assert.match(await said(), /try “Compact”, a cut to 3 SMS or “Excerpt” with a cut to 1 SMS/);
  await page.selectOption("#for", "nokia");
  assert.match(await said(), /“Plays on” nokia keeps 240/);
  await page.fill("#fit", "4");
  assert.match(await said(), /nokia takes a cut to 3 SMS at most/);
  await page.fill("#fit", "");
  await page.fill("#start", "x --title");
  assert.match(await said(), /“Start at second” takes seconds.* not 'x --title'$/);
  await drop(page, "two.mid", TWO_VOICES);
  assert.match(await said(), /“Voice” takes another/);
});

for (const name of ["song.mid", "song.ott"]) {
  await test(`a click or a key moves the excerpt of ${name}`, async (page) => {
    const agrees = async () => {
      const start = await page.inputValue("#start");
      const ours = run(name === "song.mid" ? "rtttl2nok" : "nok2rtttl", "-thex", "--excerpt", `--start=${start}`, name);
      assert.equal(`${await page.textContent("#hex")}\n`, ours.toString());
      return Number(start);
    };
    const left = async (locator) => (await locator.boundingBox()).x;
    run("rtttl2nok", "--tempo=50", "-o", name, LONG);
    await drop(page, name, readFileSync(name));
    assert.equal(await page.isChecked("#excerpt"), name === "song.mid");
    await page.check("#excerpt");
    assert.match(await page.textContent("#diagnostics"), /“Excerpt” takes .* from second \d/);

    const [note, mark] = [page.locator("#roll .note").nth(5), page.locator("#roll .excerpt").first()];
    await note.click({ force: true });
    const clicked = await agrees();
    assert.ok(Math.abs((await left(note)) - (await left(mark))) < 2);
    await page.press("#roll", "ArrowRight");
    assert.ok((await agrees()) > clicked);
    assert.ok(Math.abs((await left(page.locator("#roll .note").nth(6))) - (await left(mark))) < 2);
    await page.press("#roll", "ArrowLeft");
    assert.equal(await agrees(), clicked);

    const all = await page.locator("#roll .note").count();
    await page.uncheck("#whole");
    assert.ok((await page.locator("#roll .note").count()) < all / 2);
    assert.equal(await page.locator("#roll .excerpt").count(), 0);
  });
}

await test("on a phone eight notes show whole, and Play comes before the options", async (page) => {
  await page.fill("#box", IONIAN);
  const boxes = ["#roll", "#roll .note >> nth=7", "#play", "#for"].map((name) => page.locator(name).boundingBox());
  const [frame, last, play, options] = await Promise.all(boxes);
  assert.ok(last.width > 15 && last.x + last.width < frame.x + frame.width && last.y < frame.y + frame.height);
  assert.ok(play.y < options.y);
  await page.evaluate(() => (navigator.audioSession ??= { type: "auto" }));
  await page.click("#play");
  assert.equal(await page.evaluate(() => navigator.audioSession.type), "playback");
  await page.setViewportSize({ width: 1280, height: 800 });
  await page.waitForFunction(() => document.querySelector("#roll svg").getAttribute("width") > 700);
}, "", { viewport: { width: 320, height: 640 } });

await test("playing starts by keyboard, moves the cursor, and stops", async (page) => {
  await page.fill("#box", LONG);
  await page.press("#play", "Enter");
  const first = await page.getAttribute("#cursor", "d");
  await page.waitForFunction((first) => document.getElementById("cursor").getAttribute("d") !== first, first);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Space");
  assert.equal(await page.locator("#cursor").count(), 0);
});

await test("a damaged tune shows its error, which selects its place, and the page goes on", async (page) => {
  await page.fill("#box", "\n😀:d=4,o=5,b=125:c,x9,e");
  assert.ok(await page.isHidden("#result"));
  await page.click("button.error:has-text(\"'x9' is not a note\")");
  assert.equal(await page.$eval("#box", (box) => box.value.slice(box.selectionStart, box.selectionEnd)), "x9");
  await page.keyboard.type("d");
  assert.equal(await page.textContent("#rtttl"), "?:d=4,o=5,b=125:c,d,e");
});

await test("a file in UTF-16 or Windows-1252 shows in the box", async (page) => {
  const tune = "Für:d=4,o=5,b=125:c,d";
  for (const [encoding, mark] of [["utf16le", "\uFEFF"], ["latin1", ""]]) {
    await drop(page, encoding, Buffer.from(mark + tune, encoding));
    assert.deepEqual([await page.inputValue("#box"), await page.textContent("#rtttl")], [tune, tune]);
  }
});

await test("markup in the address, a title or a file name stays text", async (page) => {
  const elements = () => page.locator("img, u").count();
  assert.equal(await page.inputValue("#box"), `${MARKUP}\nT:d=4:${MARKUP}`);
  assert.equal(await elements(), 0);
  await page.fill("#box", `${IONIAN}\n${IONIAN}`);
  await page.fill("#title", "</title><u>&lt;");
  assert.equal(await page.textContent("#roll .title"), "</title><u>&lt;");
  assert.equal(await elements(), 0);
  await drop(page, MARKUP, run("rtttl2nok", "-t", "ott", "--title=<u>x", IONIAN));
  assert.ok((await page.textContent("#command")).endsWith(` '${MARKUP}'`));
  assert.equal(await page.textContent("#roll .title"), "<u>x");
  assert.equal(await elements(), 0);
}, `#text=${encodeURIComponent(`${MARKUP}\nT:d=4:${MARKUP}`)}`);

await test("a link brings the text back, and a broken one says so", async (page) => {
  assert.match(await page.textContent("#notice"), /not properly percent-encoded/);
  await page.fill("#box", "Für:d=4,o=5,b=125:c#,d");
  await page.click("#share");
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.fill("#box", "");
  await page.goto(link);
  await page.waitForSelector("#rtttl:text('Für:d=4,o=5,b=125:c#,d')");
}, "#text=%E0%A4%A");

await test("an archive names the command, and more than 1 MiB is refused", async (page) => {
  await drop(page, "game.jar", Buffer.from("504B030414000000080000000000", "hex"));
  assert.match(await page.textContent("#diagnostics"), /the commands do/);
  writeFileSync("large.txt", Buffer.alloc((1 << 20) + 1, `${IONIAN}\n`));
  await page.setInputFiles("#file", "large.txt");
  await page.waitForSelector("#notice:text('up to 1 MiB')");
  await page.fill("#box", IONIAN);
  assert.ok(await page.isHidden("#notice"));
  await page.evaluate(() => navigator.clipboard.writeText("c,".repeat(1 << 20)));
  await page.keyboard.press("Control+V");
  await page.waitForSelector("#notice:text('up to 1 MiB')");
  assert.equal(await page.inputValue("#box"), IONIAN);
});

for (const [colorScheme, width] of [["light", 1280], ["dark", 320]]) {
  await test(`axe-core finds nothing serious, and nothing sticks out: ${colorScheme}, ${width} wide`, async (page) => {
    await page.evaluate(load("axe-core").source);
    for (const text of [`${LONG}\nT:b=121:c,x`, `${IONIAN_HEX}\n${IONIAN_HEX.slice(0, 40)}`]) {
      await page.fill("#box", text);
      const { violations } = await page.evaluate(() => window.axe.run());
      assert.deepEqual(violations.filter(({ impact }) => /serious|critical/.test(impact)).map(({ id }) => id), []);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    }
  }, "", { colorScheme, viewport: { width, height: 800 } });
}

await browser.close();
console.log(`1..${number}`);
