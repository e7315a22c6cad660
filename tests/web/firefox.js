// Opens the page once in Firefox, through its remote protocol Marionette. Arguments: Firefox, and the page.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";

const [program, html] = process.argv.slice(2);
const PORT_FILE = "profile/MarionetteActivePort";

mkdirSync("profile");
writeFileSync("profile/user.js", 'user_pref("marionette.port", 0);\nuser_pref("network.dns.disabled", true);\n');
const firefox = spawn(program, ["--headless", "--marionette", "--no-remote", "--profile", "profile"], {
  env: { ...process.env, HOME: process.cwd() }, stdio: "ignore", timeout: 120000,
});

try {
  const isReady = () => existsSync(PORT_FILE) && readFileSync(PORT_FILE).length > 0;
  for (let tries = 0; tries < 600 && !isReady(); tries++) await sleep(100);
  const socket = connect(Number(readFileSync(PORT_FILE)), "127.0.0.1");
  const chunks = socket[Symbol.asyncIterator]();

  /** A message is its length, a colon and JSON. */
  const receive = async () => {
    for (let bytes = Buffer.alloc(0); ;) {
      bytes = Buffer.concat([bytes, (await chunks.next()).value]);
      const body = bytes.subarray(bytes.indexOf(":") + 1);
      if (body.length === parseInt(bytes)) return JSON.parse(body);
    }
  };
  const ask = async (command, parameters = {}) => {
    const message = JSON.stringify([0, 1, command, parameters]);
    socket.write(`${Buffer.byteLength(message)}:${message}`);
    const [, , error, result] = await receive();
    assert.equal(error, null);
    return result?.value;
  };
  const evaluate = (script) => ask("WebDriver:ExecuteScript", { script, args: [] });
  const result = () => evaluate('return document.getElementById("preview").textContent');

  await receive();
  await ask("WebDriver:NewSession");
  await ask("WebDriver:Navigate", { url: `${pathToFileURL(html)}#for=esphome&text=Hi:d=8,o=5,b=149:c,e.6` });
  for (let tries = 0; tries < 100 && !(await result()); tries++) await sleep(100);
  assert.equal(await result(), "Hi:d=8,o=5,b=149:c,e6.\n");
  await evaluate(`const title = document.getElementById("title");
    title.value = "Door";
    title.dispatchEvent(new Event("input"));`);
  assert.equal(await result(), "Door:d=8,o=5,b=149:c,e6.\n");
  assert.match(await ask("WebDriver:GetCurrentURL"), /#for=esphome&title=Door&text=/);
  assert.equal(await evaluate('return document.querySelectorAll("#roll .note").length'), 2);
  await ask("Marionette:Quit");
  await once(firefox, "exit");
} finally {
  firefox.kill();
}
