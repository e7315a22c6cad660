// Shows the piano roll, plays the WAV of the C code, and moves a cursor over the roll.
import { byId } from "./dom.js";

const WAV_HEADER = 44;

export class Player {
  view = byId("roll", HTMLElement);
  stopButton = byId("stop", HTMLButtonElement);
  cursor = document.createElementNS("http://www.w3.org/2000/svg", "path");
  svg = "";
  /** @type {AudioContext | null} */
  context = null;
  /** @type {AudioBufferSourceNode | null} */
  source = null;

  constructor() {
    this.cursor.id = "cursor";
    this.stopButton.addEventListener("click", () => this.stop());
  }

  /** @param {string} svg */
  show(svg) {
    if (svg === this.svg) return;
    this.stop();
    this.svg = svg;
    this.view.replaceChildren(...(svg ? [new DOMParser().parseFromString(svg, "image/svg+xml").documentElement] : []));
  }

  /** @param {Uint8Array<ArrayBuffer>} wav */
  play(wav) {
    const samples = new Int16Array(wav.buffer, WAV_HEADER);
    const context = (this.context ??= new AudioContext());
    const buffer = context.createBuffer(1, samples.length, new DataView(wav.buffer).getUint32(24, true));
    const channel = buffer.getChannelData(0);
    for (let i = 0; i < samples.length; i++) channel[i] = samples[i] / 32768;

    this.stop();
    const source = (this.source = new AudioBufferSourceNode(context, { buffer }));
    const start = context.currentTime;
    source.addEventListener("ended", () => this.source === source && this.stop());
    source.connect(context.destination);
    source.start();
    void context.resume();
    this.stopButton.disabled = false;

    const follow = () => {
      if (this.source !== source) return;
      this.#moveCursor(context.currentTime - start);
      requestAnimationFrame(follow);
    };
    follow();
  }

  stop() {
    this.source?.stop();
    this.source = null;
    this.cursor.remove();
    if (document.activeElement === this.stopButton) byId("play", HTMLButtonElement).focus();
    this.stopButton.disabled = true;
  }

  /** @param {number} seconds */
  #moveCursor(seconds) {
    const row = [...this.view.querySelectorAll("g")].findLast(({ dataset }) => Number(dataset.start) <= seconds);
    if (!row) return;
    const { start, left, scale, height } = row.dataset;
    const x = Number(left) + (seconds - Number(start)) * Number(scale);
    this.cursor.setAttribute("d", `M${x} -4v${Number(height) + 8}`);
    if (this.cursor.parentNode !== row) row.append(this.cursor);

    // Only the roll scrolls, never the page.
    const at = this.cursor.getBoundingClientRect();
    const frame = this.view.getBoundingClientRect();
    if (at.left < frame.left || at.right > frame.right - 20) this.view.scrollLeft += at.left - frame.left - 50;
    const fits = at.height < frame.height - 40;
    if (at.top < frame.top || (at.bottom > frame.bottom && fits)) this.view.scrollTop += at.top - frame.top - 20;
  }
}
