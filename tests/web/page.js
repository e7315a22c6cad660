// The page, as a user works it. Prints TAP. Arguments: Chromium, and the page.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { address, download, drop, finish, inShell, load, run, test } from "./browser.js";

const DATA = new URL("../../testdata/", import.meta.url).pathname;
const IONIAN = "Ionian:d=8,o=5,b=250:c,d,e,f,g,a,b,c6";
const IONIAN_HEX = "024A3A5925BDB9A585B804001928CAE4584D8558598618698718A22C00";
const LONG = readFileSync(`${DATA}good-three-parts.rtttl`, "utf8");
const pitch = (i) => "cdefgab"[(i * i * 7 + (i >> 3) * 3 + (i >> 1) * i) % 11 % 7];
const PHRASES = Array.from({ length: 400 }, (_, i) => (i % 16 === 15 ? "2p" : pitch(i * 13 % 397)));
/** It opens with 4.8 seconds of silence. */
const SONG = `Song:d=8,o=5,b=100:1p,1p,${PHRASES}`;
const MARKUP = "<img src=x onerror=alert(1)>";

const track = (channel, key) => `4D54726B0000000D009${channel}${key}4083608${channel}${key}0000FF2F00`;
const TWO_VOICES = Buffer.from(`4D546864000000060001000201E0${track(0, 48)}${track(1, 43)}`, "hex");

const result = async (page) => (await page.textContent("#preview")).trimEnd();
const said = (page) => page.textContent("#diagnostics");

await test("it is under 500 KB, and opens with an example", async (page) => {
  assert.ok(statSync(new URL(address)).size < 500000);
  assert.equal(await page.textContent("#count"), "3 tunes found");
  assert.equal(await page.textContent("#diagnostics"), "");
  await page.selectOption("#tunes", "2");
  assert.equal(await page.textContent("#roll .title"), "Ode to Joy");
  assert.equal(await page.locator("#roll .note").count(), 15);
});

await test("the published pair, both ways, is ready to copy", async (page) => {
  for (const [text, other] of [[IONIAN, IONIAN_HEX], [IONIAN_HEX, IONIAN]]) {
    await page.fill("#box", text);
    await page.click("#copy");
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), `${other}\n`);
    assert.equal(await page.textContent("#facts"), text === IONIAN ? "29 bytes, 1 SMS" : "37 bytes of text");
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
      const [list, copy, to] = ["type", "copy", "to"].map((id) => document.getElementById(id));
      const found = [];
      navigator.clipboard.writeText = (text) => found.push([list.value, !to.disabled, text]);
      for (const { value } of [...list.options]) {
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
  await page.selectOption("#type", "ott");
  assert.deepEqual(await download(page), ["Ionian.ott", Buffer.from(IONIAN_HEX, "hex")]);
  assert.equal(await page.textContent("#command"), "rtttl2nok -t ott --excerpt -o Ionian.ott scale.mid");
  await page.click("#share");
  assert.match(await page.textContent("#status"), /No link was copied: this input is binary/);
  await page.selectOption("#type", "wav");
  assert.ok((await download(page))[1].equals(run("rtttl2nok", "-t", "wav", IONIAN)));
});

await test("another voice forgets the start", async (page) => {
  await drop(page, "two.mid", TWO_VOICES);
  await page.selectOption("#voice", "1");
  assert.match(await result(page), /:c\.?$/);
  await page.fill("#start", "9");
  assert.match(await said(page), /no note starts/);
  await page.selectOption("#voice", "2");
  assert.match(await result(page), /:g\.?$/);
}, "#type=rtttl");

await test("a broken tune or a picture leaves nothing of the last result", async (page) => {
  for (const spoil of [() => page.fill("#box", `${IONIAN},x`), () => drop(page, "a.png", [0x89, 0x50, 0, 0, 1])]) {
    await page.fill("#box", IONIAN);
    assert.equal(await page.textContent("#facts"), `${(await inShell(page)).length} bytes of text`);
    assert.match(await page.textContent("#where"), /^Upload the sketch/);
    assert.ok((await page.getAttribute("#roll svg", "width")) > 700);
    await spoil();
    assert.deepEqual([await result(page), await page.textContent("#where")], ["", ""]);
    assert.ok((await page.isDisabled("#copy")) && (await page.isHidden("#roll")));
  }
}, "#for=arduino&type=sketch");

await test("only the chosen tune is spoken of, and only for its target", async (page) => {
  await page.fill("#box", "One:d=4,o=5,b=149:c,d,e\nWide:d=4,o=5,b=100:a3,c5,c7\nBad:d=4,o=5,b=100:x");
  assert.match(await page.textContent("#tunes"), /Wide \(cannot be read/);
  await page.selectOption("#for", "flipper");
  assert.equal(await said(page), "");
  assert.match(await page.textContent("#tunes"), /2\. Wide3\. Bad \(cannot be read/);
});

await test("the size and the roll are those of the type's own SMS", async (page) => {
  await page.fill("#box", LONG);
  for (const fit of ["", "2"]) {
    await page.fill("#fit", fit);
    const lines = (await result(page)).split("\n");
    const notes = JSON.parse(run("nok2rtttl", "-q", "-tjson", ...lines)).notes;
    assert.match(await page.textContent("#facts"), new RegExp(` ${lines.length} SMS$`));
    assert.match(await page.textContent("#roll"), new RegExp(`${notes} notes, .* ${lines.length} SMS`));
  }
}, "#type=sckl");

await test("a keystroke keeps the choices, and a whole new tune forgets them", async (page) => {
  await drop(page, "two.txt", Buffer.from(`${IONIAN}\nTwo:d=4,o=5,b=125:c`));
  await page.selectOption("#tunes", "2");
  await page.fill("#title", "Door");
  await page.fill("#tempo", "99");
  await page.focus("#box");
  await page.keyboard.press("Control+End");
  await page.keyboard.type("#");
  assert.equal(await result(page), "Door:d=4,o=5,b=99:c#");
  await page.reload();
  await page.waitForSelector("#preview:text('Door:d=4,o=5,b=99:c#')");
  await page.fill("#box", "Ivy:d=4,o=5,b=149:c#");
  assert.equal(await result(page), "Ivy:d=4,o=5,b=149:c#");
}, "#for=esphome");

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

await test("compaction, which is folded away", async (page) => {
  await page.fill("#box", `T:d=4,o=5,b=320:${"c,d,e,f,".repeat(12)}`);
  const size = parseInt(await page.textContent("#facts"));
  assert.ok(await page.isHidden("#compact"));
  await page.click("#rare summary");
  await page.check("#compact");
  assert.ok(parseInt(await page.textContent("#facts")) < size);
});

await test("each device of --help gives what --for gives, and says where that goes", async (page) => {
  const devices = run("rtttl2nok", "--help").toString().split("Devices:")[1].match(/(?<=^ {2})\w+/gm);
  await page.fill("#box", LONG);
  assert.equal(await page.locator("#for optgroup option").count(), devices.length);
  for (const device of devices) {
    await page.selectOption("#for", device);
    assert.equal(await page.textContent("#preview"), run("rtttl2nok", `--for=${device}`, LONG).toString());
    assert.ok((await page.isEnabled("#copy")) && (await page.textContent("#where")));
  }
});

await test("Exact, a device and a buzzer's type each show and play their own result", async (page) => {
  const tune = "A name of some length:d=4,o=5,b=149:c,512p,c8";
  await page.fill("#box", tune);
  assert.match(await page.textContent("#diagnostics"), /unknown duration/);
  await page.check("#exact");
  assert.deepEqual([await result(page), await said(page)], [tune, ""]);
  await page.selectOption("#for", "arduino");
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
  run("rtttl2nok", "-o", "offers.mid", SONG);
  const told = spawnSync("rtttl2nok", ["-v", "--excerpt", "offers.mid"]).stderr.toString();
  const starts = [...told.matchAll(/--start=([\d.]+)/g)].map((match) => match[1]);
  await drop(page, "offers.mid", readFileSync("offers.mid"));
  assert.ok(starts.length > 1);
  for (const [i, start] of [...starts.entries()].reverse()) {
    await page.locator("#offers button").nth(i).click();
    assert.equal(await page.inputValue("#start"), start);
    assert.ok(await page.isEnabled("#stop"));
    assert.match(await page.textContent("#offers [aria-pressed=true]"), new RegExp(`second ${start}$`));
  }
});

await test("a captured ringtone can be changed", async (page) => {
  await page.fill("#box", IONIAN_HEX);
  await page.selectOption("#for", "android");
  for (const [id, value] of [["title", "New"], ["tempo", "100"], ["transpose", "12"]]) await page.fill(`#${id}`, value);
  assert.equal(`${run("nok2rtttl", await result(page))}`, "New:d=8,o=6,b=100:c,d,e,f,g,a,b,c7\n");
  assert.equal(await page.textContent("#diagnostics"), "");
  assert.match(await page.textContent("#fields"), /title character 'I'/);
});

await test("messages name the page's controls, unfold them, and leave the user's text alone", async (page) => {
  await page.fill("#box", `T:b=125:${"c,d,".repeat(200)}`);
  await page.selectOption("#type", "udh");
  assert.match(await said(page), /try “Compact”, “SMS at most” set to 3 or “Excerpt”/);
  await page.selectOption("#for", "nokia");
  assert.match(await said(page), /the device nokia keeps 240/);
  await page.fill("#start", "x --title");
  assert.match(await said(page), /“Start at second” takes seconds.* not 'x --title'$/);
  await drop(page, "two.mid", TWO_VOICES);
  assert.match(await said(page), /“Voice” takes another(?!,)/);
  await page.fill("#box", `// ${IONIAN}`);
  assert.match(await said(page), /“Comments” takes tunes/);
  await page.check("#comments");
  assert.ok(await page.isEnabled("#copy"));
});

for (const name of ["song.mid", "song.ott"]) {
  await test(`a click or a key moves the excerpt of ${name}`, async (page) => {
    const agrees = async () => {
      const start = await page.inputValue("#start");
      const ours = run(name === "song.mid" ? "rtttl2nok" : "nok2rtttl", "--for=nokia", "--excerpt",
        `--start=${start}`, name);
      assert.equal(await page.textContent("#preview"), ours.toString());
      return Number(start);
    };
    const left = async (locator) => (await locator.boundingBox()).x;
    run("rtttl2nok", "-o", name, SONG);
    await page.selectOption("#for", "nokia");
    await drop(page, name, readFileSync(name));
    assert.equal(await page.isChecked("#excerpt"), name === "song.mid");
    await page.check("#excerpt");
    assert.match(await page.textContent("#diagnostics"), /“Excerpt” takes .* from second \d/);

    const [note, mark] = [page.locator("#roll .note").nth(5), page.locator("#roll .excerpt").first()];
    await note.click({ force: true });
    const clicked = await agrees();
    assert.ok(Math.abs((await left(note)) - (await left(mark))) < 2);
    // The axis counts as --start does.
    const onAxis = await note.evaluate(({ x, parentNode: { dataset } }) => {
      return Number(dataset.start) + (x.baseVal.value - dataset.left) / dataset.scale;
    });
    assert.ok(Math.abs(clicked - 6.3) < 0.001 && Math.abs(onAxis - 6.3) < 0.02, `${clicked}, ${onAxis}`);
    await page.press("#roll", "ArrowRight");
    assert.ok((await agrees()) > clicked);
    assert.ok(Math.abs((await left(page.locator("#roll .note").nth(6))) - (await left(mark))) < 2);
    await page.press("#roll", "ArrowLeft");
    assert.equal(await agrees(), clicked);

    const all = await page.locator("#roll .note").count();
    await page.uncheck("#whole");
    assert.ok((await page.locator("#roll .note").count()) < all / 2);
    assert.equal(await page.locator("#roll .excerpt").count(), 0);
    assert.equal(await page.getAttribute("#roll g", "data-start"), "6.3");
    await page.uncheck("#excerpt");
    assert.deepEqual([await page.inputValue("#start"), await page.locator("#roll .note").count() >= 225], ["", true]);
  });
}

await test("on a phone eight notes show whole, and Play is in view once a song is open", async (page) => {
  await page.fill("#box", IONIAN);
  const boxes = ["#roll", "#roll .note >> nth=7", "#play", "#title"].map((name) => page.locator(name).boundingBox());
  const [frame, last, play, options] = await Promise.all(boxes);
  assert.ok(last.width > 15 && last.x + last.width < frame.x + frame.width && last.y < frame.y + frame.height);
  assert.ok(play.y < options.y);
  await drop(page, "song.mid", run("rtttl2nok", "-tmidi", SONG));
  const { y, height } = await page.locator("#play").boundingBox();
  assert.ok(y >= 0 && y + height <= 640);
  await page.evaluate(() => (navigator.audioSession ??= { type: "auto" }));
  await page.click("#play");
  assert.equal(await page.evaluate(() => navigator.audioSession.type), "playback");
  await page.setViewportSize({ width: 1280, height: 800 });
  await page.waitForFunction(() => document.querySelector("#roll svg").getAttribute("width") > 700);
}, "", { viewport: { width: 320, height: 640 } });

await test("playing starts by keyboard, moves the cursor, lets the roll be scrolled, and stops", async (page) => {
  await page.fill("#box", SONG);
  await page.press("#play", "Enter");
  const first = await page.getAttribute("#cursor", "d");
  await page.waitForFunction((first) => document.getElementById("cursor").getAttribute("d") !== first, first);
  await page.$eval("#roll", (roll) => (roll.scrollTop = 300));
  await page.waitForTimeout(200);
  assert.equal(await page.$eval("#roll", (roll) => roll.scrollTop), 300);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Space");
  assert.equal(await page.locator("#cursor").count(), 0);
});

await test("a damaged tune shows its error, which selects its place, and the page goes on", async (page) => {
  await page.fill("#box", "\n😀:d=4,o=5,b=125:c,x9,e");
  assert.ok(await page.isDisabled("#copy"));
  await page.click("button.error:has-text(\"'x9' is not a note\")");
  assert.equal(await page.$eval("#box", (box) => box.value.slice(box.selectionStart, box.selectionEnd)), "x9");
  await page.keyboard.type("d");
  assert.equal(await result(page), "?:d=4,o=5,b=125:c,d,e");
}, "#type=rtttl");

await test("a file in UTF-16 or Windows-1252 shows in the box", async (page) => {
  const tune = "Für:d=4,o=5,b=125:c,d";
  for (const [encoding, mark] of [["utf16le", "\uFEFF"], ["latin1", ""]]) {
    await drop(page, encoding, Buffer.from(mark + tune, encoding));
    assert.deepEqual([await page.inputValue("#box"), await result(page)], [tune, tune]);
  }
}, "#type=rtttl");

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

await test("a link brings the state back, and a broken one says so", async (page) => {
  assert.match(await page.textContent("#notice"), /not properly percent-encoded/);
  await page.fill("#box", "Für:d=4,o=5,b=125:c#,d");
  await page.selectOption("#for", "esphome");
  await page.fill("#title", "A&B");
  await page.check("#excerpt");
  await page.click("#share");
  const link = await page.evaluate(() => navigator.clipboard.readText());
  assert.ok(link === page.url() && link.includes("#for=esphome&excerpt&title=A%26B&text=F%C3%BCr"), link);
  await page.fill("#box", "");
  await page.goto(link);
  await page.waitForSelector("#preview:text('A&B:d=4,o=5,b=125:c#,d')");
  await page.goto(`${address}#for=toaster&colour=red&text=R&B=1:d=4,o=5,b=125:c`);
  await page.waitForSelector("#notice:text('colour, for')");
  assert.equal(await page.inputValue("#box"), "R&B=1:d=4,o=5,b=125:c");
}, "#text=%E0%A4%A");

await test("an archive says what to do, and more than 1 MiB is refused", async (page) => {
  await drop(page, "game.jar", Buffer.from("504B030414000000080000000000", "hex"));
  assert.match(await page.textContent("#diagnostics"), /unpack it, and open/);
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
      await page.$$eval("details", (all) => all.forEach((details) => (details.open = true)));
      const { violations } = await page.evaluate(() => window.axe.run());
      assert.deepEqual(violations.filter(({ impact }) => /serious|critical/.test(impact)).map(({ id }) => id), []);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    }
  }, "", { colorScheme, viewport: { width, height: 800 } });
}

await finish();
