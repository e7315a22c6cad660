// Plays the WAV of the C code.
import { byId } from "./dom.js";

const WAV_HEADER = 44;

export class Player {
  stopButton = byId("stop", HTMLButtonElement);
  /** @type {AudioContext | null} */
  context = null;
  /** @type {AudioBufferSourceNode | null} */
  source = null;

  /** @param {(seconds: number | null) => void} onTime gets null when the sound stops */
  constructor(onTime) {
    this.onTime = onTime;
    this.stopButton.addEventListener("click", () => this.stop());
  }

  /** @param {Uint8Array<ArrayBuffer>} wav */
  play(wav) {
    // Else iOS takes the sound for an effect, which its silent switch mutes.
    if ("audioSession" in navigator) Object.assign(Object(navigator.audioSession), { type: "playback" });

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
      this.onTime(context.currentTime - start);
      requestAnimationFrame(follow);
    };
    follow();
  }

  stop() {
    this.source?.stop();
    this.source = null;
    this.onTime(null);
    if (document.activeElement === this.stopButton) byId("play", HTMLButtonElement).focus();
    this.stopButton.disabled = true;
  }
}
