// The piano roll: a cursor over it, and an excerpt that is marked in the whole melody.
import { byId } from "./dom.js";

/** @typedef {{svg: string, onsets: import("./core.js").Onset[]}} Drawing */

const [NARROWEST, WIDEST] = [200, 760];
/** @type {Record<string, number>} By how many notes a key moves the start. */
const STEPS = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -10, ArrowDown: 10 };

/** @param {string} tag */
const shape = (tag) => document.createElementNS("http://www.w3.org/2000/svg", tag);

export class Roll {
  view = byId("roll", HTMLElement);
  cursor = shape("path");
  /** @type {Drawing | null} What plays. */
  tune = null;
  /** @type {Drawing | null} What is shown in its place. */
  whole = null;
  scrolled = 0; // where the roll itself has scrolled to
  follows = true; // the cursor, until the user scrolls

  /** @param {(start: number) => void} onStart */
  constructor(onStart) {
    const startAt = (/** @type {number} */ seconds, steps = 0) => {
      const onsets = this.whole?.onsets ?? [];
      const index = onsets.findLastIndex(({ start }) => start <= seconds + 0.0005) + steps;
      onStart(onsets[Math.max(0, Math.min(index, onsets.length - 1))].start);
    };
    this.cursor.id = "cursor";
    this.view.addEventListener("click", (event) => {
      const seconds = this.#secondsAt(event);
      if (this.whole && seconds !== null) startAt(seconds);
    });
    this.view.addEventListener("keydown", (event) => {
      if (!this.whole || !this.tune || !(event.key in STEPS) || event.altKey) return;
      event.preventDefault();
      startAt(this.tune.onsets[0].start, STEPS[event.key]);
    });
  }

  /** A narrow screen gets shorter rows, and not smaller ones. The roll itself may be hidden. */
  width() {
    return Math.max(NARROWEST, Math.min(byId("actions", HTMLElement).offsetWidth, WIDEST));
  }

  /**
   * Both drawings count the seconds of the source.
   * @param {Drawing | null} tune
   * @param {Drawing | null} whole
   */
  show(tune, whole) {
    const isSame = tune?.svg === this.tune?.svg && whole?.svg === this.whole?.svg;
    const svg = (whole ?? tune)?.svg;

    Object.assign(this, { tune, whole });
    if (isSame) return;
    const { scrollTop } = this.view;
    this.view.replaceChildren(...(svg ? [new DOMParser().parseFromString(svg, "image/svg+xml").documentElement] : []));
    this.view.hidden = !svg;
    this.view.classList.toggle("whole", whole !== null);
    this.view.scrollTop = whole ? scrollTop : 0;
    if (whole && tune) this.#mark(tune.onsets[0].start, tune.onsets[tune.onsets.length - 1].end);
  }

  /** @param {number | null} seconds of what plays; null takes the cursor away */
  moveCursor(seconds) {
    const shown = seconds === null ? -1 : this.#inSource(seconds);
    const row = this.#rows().findLast(({ start }) => start <= shown + 0.001);
    if (seconds === null) Object.assign(this, { follows: true, scrolled: this.view.scrollTop });
    if (!row) return this.cursor.remove();
    this.cursor.setAttribute("d", `M${row.left + (shown - row.start) * row.scale} -4v${row.height + 8}`);
    if (this.cursor.parentNode !== row.group) row.group.append(this.cursor);
    this.follows &&= Math.abs(this.view.scrollTop - this.scrolled) < 2;
    if (this.follows) this.#scrollTo(this.cursor);
  }

  #rows() {
    return [...this.view.querySelectorAll("g")].map((group) => {
      const { start, left, scale, height } = group.dataset;
      return { group, start: Number(start), left: Number(left), scale: Number(scale), height: Number(height) };
    });
  }

  /**
   * The result has its own speed and shorter silences, so this goes from one of its notes to the next.
   * @param {number} seconds of the result
   */
  #inSource(seconds) {
    const onsets = this.tune?.onsets ?? [];
    const index = Math.max(0, onsets.findLastIndex(({ begins }) => begins <= seconds));
    const [last, next] = [onsets[index] ?? { start: 0, begins: 0 }, onsets[index + 1]];
    const speed = next && seconds > last.begins ? (next.start - last.start) / (next.begins - last.begins) : 1;
    return last.start + (seconds - last.begins) * speed;
  }

  /** @param {MouseEvent} event */
  #secondsAt({ clientX, clientY }) {
    const placed = this.#rows().map((row) => {
      return { row, at: new DOMPoint(clientX, clientY).matrixTransform(row.group.getScreenCTM()?.inverse()) };
    });
    const hit = placed.findLast(({ at }) => at.y >= 0);
    return hit ? hit.row.start + Math.max(0, hit.at.x - hit.row.left) / hit.row.scale : null;
  }

  /**
   * @param {number} begins
   * @param {number} ends
   */
  #mark(begins, ends) {
    const rows = this.#rows();
    for (const [i, { group, start, left, scale, height }] of rows.entries()) {
      const [from, to] = [Math.max(begins, start), Math.min(ends, rows[i + 1]?.start ?? ends)];
      const sizes = { class: "excerpt", x: left + (from - start) * scale, width: (to - from) * scale, height };
      if (to - from < 0.002) continue;
      const mark = group.appendChild(shape("rect"));
      for (const [name, value] of Object.entries(sizes)) mark.setAttribute(name, `${value}`);
    }
    const opening = this.view.querySelector(".excerpt");
    if (opening) this.#scrollTo(opening);
  }

  /**
   * Only the roll scrolls, never the page.
   * @param {Element} element
   */
  #scrollTo(element) {
    const at = element.getBoundingClientRect();
    const frame = this.view.getBoundingClientRect();
    const fits = at.height < frame.height - 40;
    const isBelow = (fits ? at.bottom : at.top) > frame.bottom;
    if (at.top < frame.top || isBelow) this.view.scrollTop += at.top - frame.top - 20;
    this.scrolled = this.view.scrollTop;
  }
}
