// Small helpers. Text goes into the page only as text, never as markup.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
export function byId(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page lacks #${id}`);
  return found;
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {(string | Node)[]} children
 */
export function make(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {string} id
 * @param {string} text
 */
export function setText(id, text) {
  byId(id, HTMLElement).textContent = text;
}

/**
 * @param {string} id
 * @param {boolean} shown
 */
export function show(id, shown) {
  byId(id, HTMLElement).hidden = !shown;
}

/**
 * Replaces a list's options, unless they are the same, so that it keeps its scroll position.
 * @param {HTMLSelectElement} select
 * @param {string[][]} options each a label and a value
 */
export function setOptions(select, options) {
  const same = (/** @type {string[]} */ [label, value], /** @type {number} */ i) =>
    select.options[i].textContent === label && select.options[i].value === value;
  if (select.length === options.length && options.every(same)) return;
  select.replaceChildren(...options.map(([label, value]) => new Option(label, value)));
}
