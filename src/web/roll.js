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
  svg = "";
  /** @type {Drawing} What plays. */
  tune = { svg: "", onsets: [] };
  /** @type {Drawing | null} What is shown in its place. */
  whole = null;
  first = 0; // the whole's note with which the tune starts

  /** @param {(start: number) => void} onStart */
  constructor(onStart) {
    const startAt = (/** @type {number} */ index) => {
      const onsets = this.whole?.onsets ?? [];
      onStart(onsets[Math.max(0, Math.min(index, onsets.length - 1))].start);
    };
    this.cursor.id = "cursor";
    this.view.addEventListener("click", (event) => {
      const seconds = this.#secondsAt(event);
      if (this.whole && seconds !== null) startAt(this.whole.onsets.findLastIndex(({ begins }) => begins <= seconds));
    });
    this.view.addEventListener("keydown", (event) => {
      if (!this.whole || !(event.key in STEPS) || event.altKey) return;
      event.preventDefault();
      startAt(this.first + STEPS[event.key]);
    });
  }

  /** A narrow screen gets shorter rows, and not smaller ones. */
  width() {
    return Math.max(NARROWEST, Math.min(this.view.offsetWidth, WIDEST));
  }

  /** @param {() => void} redraw */
  onResize(redraw) {
    addEventListener("resize", () => {
      if (this.view.querySelector("svg")?.getAttribute("width") !== `${this.width()}`) redraw();
    });
  }

  /**
   * @param {Drawing} tune
   * @param {Drawing | null} whole
   * @param {number | null} start of the tune in the whole; null if it runs to the end
   */
  show(tune, whole, start) {
    const { svg, onsets } = whole ?? tune;
    const isFrom = (/** @type {{start: number}} */ onset) => onset.start >= Number(start) - 0.0005;
    const parser = new DOMParser();
    if (svg !== this.svg) this.view.replaceChildren(parser.parseFromString(svg, "image/svg+xml").documentElement);
    Object.assign(this, { svg, tune, whole: onsets.length > 0 ? whole : null });
    this.first = start === null ? onsets.length - tune.onsets.length : onsets.findIndex(isFrom);
    this.view.classList.toggle("whole", this.whole !== null);
    for (const mark of this.view.querySelectorAll(".excerpt")) mark.remove();

    const marked = this.whole ? onsets.slice(this.first, this.first + tune.onsets.length) : [];
    if (marked.length > 0) this.#mark(marked[0].begins, marked[marked.length - 1].ends);
  }

  /** @param {number | null} seconds of what plays; null takes the cursor away */
  moveCursor(seconds) {
    const shown = seconds === null ? -1 : this.#inRoll(seconds);
    const row = this.#rows().findLast(({ start }) => start <= shown);
    if (!row) return this.cursor.remove();
    this.cursor.setAttribute("d", `M${row.left + (shown - row.start) * row.scale} -4v${row.height + 8}`);
    if (this.cursor.parentNode !== row.group) row.group.append(this.cursor);
    this.#scrollTo(this.cursor);
  }

  #rows() {
    return [...this.view.querySelectorAll("g")].map((group) => {
      const { start, left, scale, height } = group.dataset;
      return { group, start: Number(start), left: Number(left), scale: Number(scale), height: Number(height) };
    });
  }

  /**
   * An excerpt's silences are shorter than the whole's, so this goes by the last note that began.
   * @param {number} seconds
   */
  #inRoll(seconds) {
    const index = this.tune.onsets.findLastIndex(({ begins }) => begins <= seconds);
    const same = this.whole?.onsets[this.first + index];
    return same && index >= 0 ? same.begins + seconds - this.tune.onsets[index].begins : seconds;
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
  }
}
