/** @typedef {{ element: HTMLElement, show: () => void }} Control `show` brings it up to date. */

/**
 * The element with this id, checked to be of the expected kind.
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
export function byId(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`#${id} is missing or is not a ${kind.name}`);
  return found;
}

/**
 * Makes an element. Strings among the children become text, never markup.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[K]>} [properties]
 * @param {(Node | string)[]} children
 */
export function make(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  element.append(...children);
  return element;
}

/**
 * Makes an element of a drawing.
 * @param {keyof SVGElementTagNameMap} tag
 * @param {Record<string, string>} attributes
 * @param {Node[]} children
 */
export function makeSvg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children);
  return element;
}

/**
 * Rebuilds what is in an element, and hands the focus back to the control with the same label, or else to the last one.
 * @param {HTMLElement} host
 * @param {() => void} rebuild
 */
export function keepingFocus(host, rebuild) {
  const label = host.contains(document.activeElement) && document.activeElement?.ariaLabel;
  rebuild();
  if (!label || host.contains(document.activeElement)) return;
  const controls = [...host.querySelectorAll("[aria-label]")];
  const heir = controls.find(({ ariaLabel }) => ariaLabel === label) ?? controls.at(-1);
  if (heir instanceof HTMLElement) heir.focus({ preventScroll: true });
}

/**
 * Guards a rebuild, which would cost its controls the focus or a drag, so that it runs only for contents that differ from the last.
 * @template T
 * @param {(contents: T) => void} rebuild
 */
export function whenChanged(rebuild) {
  let last = "";
  return (/** @type {T} */ contents) => {
    const now = JSON.stringify(contents);
    if (now === last) return;
    last = now;
    rebuild(contents);
  };
}

/** @type {(event: KeyboardEvent) => number} 1 for the up arrow, -1 for the down arrow, and 0 for any other key. */
export const upOrDown = ({ key }) => Number(key === "ArrowUp") - Number(key === "ArrowDown");

/**
 * Sets text only when it differs, which keeps a selection and spares screen readers a repeat.
 * @param {Element} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * A canvas's drawing context.
 * @param {HTMLCanvasElement} canvas
 */
export function contextOf(canvas) {
  const context = canvas.getContext("2d");
  if (!context) throw new Error("this browser cannot draw on a canvas");
  return context;
}

/**
 * Puts pixels on a canvas of their own, from which they can be scaled and repeated.
 * @param {ImageData} pixels
 */
export function canvasOf(pixels) {
  const canvas = make("canvas", { width: pixels.width, height: pixels.height });
  contextOf(canvas).putImageData(pixels, 0, 0);
  return canvas;
}

/**
 * Hands a file to the browser's downloads.
 * @param {string} name
 * @param {Blob} contents
 */
export function download(name, contents) {
  const href = URL.createObjectURL(contents);
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * Radio buttons drawn as one segmented control, so that arrow keys work as they do in any form.
 * @template {string} T
 * @param {HTMLElement} host
 * @param {Record<T, string>} labels Of each value.
 * @param {(value: T) => void} choose
 * @returns {(value: T) => void} Shows a value as the chosen one.
 */
export function segments(host, labels, choose) {
  const inputs = /** @type {[T, string][]} */ (Object.entries(labels)).map(([value, label]) => {
    const input = make("input", { type: "radio", name: host.id, value, onchange: () => choose(value) });
    host.append(make("label", {}, input, make("span", {}, label)));
    return input;
  });
  return (value) => inputs.forEach((input) => (input.checked = input.value === value));
}
