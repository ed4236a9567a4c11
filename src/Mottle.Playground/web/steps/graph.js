import { byId, make, makeSvg } from "../dom.js";
import { clamp } from "../numbers.js";
import { Graph, layout } from "../vendor/libraries.js";

/**
 * @import { Step } from "../editor/anatomy.js"
 * @typedef {{ x: number, y: number }} Point
 */

/** A layout of more would hold up the page, and could not be read. */
const MOST_STEPS = 150;

const [LEAST_ZOOM, LEAST_FITTED_ZOOM, MOST_ZOOM] = [0.3, 0.7, 1.5];

const MARGIN = 14;

const viewport = byId("graph", HTMLElement);
const sheet = viewport.appendChild(make("div", { className: "sheet" }));

/** @type {{ path: SVGElement, ends: string[] }[]} */
let wires = [];

let size = { width: 1, height: 1 };

/** The user's zoom, or else null to fit. @type {number | null} */
let chosenZoom = null;

/**
 * Lays steps out from left to right, with a wire from each to those that read it.
 * @param {Step[]} steps
 * @param {HTMLElement[]} nodes One for each step.
 */
export function drawGraph(steps, nodes) {
  wires = [];
  sheet.style.cssText = "";
  if (steps.length > MOST_STEPS) return sheet.replaceChildren(make("p", { className: "empty" }, `A graph shows up to ${MOST_STEPS} steps.`));
  const svg = makeSvg("svg", { "aria-hidden": "true" });
  sheet.replaceChildren(svg, ...nodes);

  const graph = new Graph().setGraph({ rankdir: "LR", nodesep: 12, edgesep: 6, ranksep: 40, marginx: MARGIN, marginy: MARGIN });
  const idOf = (/** @type {string} */ key) => `:${key}`;
  steps.forEach(({ key, inputs }, index) => {
    graph.setNode(idOf(key), { width: nodes[index].offsetWidth, height: nodes[index].offsetHeight });
    inputs.forEach((input) => graph.setEdge(idOf(input), idOf(key), {}));
  });
  layout(graph);

  steps.forEach(({ key, inputs }, index) => {
    const { x, y, width, height } = graph.node(idOf(key));
    Object.assign(nodes[index].style, { left: `${x - width / 2}px`, top: `${y - height / 2}px` });

    // Each input has a socket of its own, in the order in which the wires come.
    const routes = inputs.map((input) => ({ input, bends: /** @type {Point[]} */ (graph.edge(idOf(input), idOf(key)).points).slice(1, -1) }));
    routes.sort((a, b) => (a.bends.at(-1)?.y ?? 0) - (b.bends.at(-1)?.y ?? 0));
    routes.forEach(({ input, bends }, socket) => {
      const source = graph.node(idOf(input));
      const start = { x: source.x + source.width / 2, y: source.y };
      const end = { x: x - width / 2, y: y + (socket - (routes.length - 1) / 2) * Math.min(14, height / routes.length) };
      const kind = steps.find((step) => step.key === input)?.kind ?? "";
      const path = makeSvg("path", { d: curveThrough([start, ...bends.slice(1, -1), end]), "data-kind": kind });
      svg.append(path, ...[start, end].map((at) => makeSvg("circle", { cx: String(at.x), cy: String(at.y), r: "4" })));
      wires.push({ path, ends: [input, key] });
    });
  });

  size = /** @type {typeof size} */ (graph.graph());
  Object.assign(sheet.style, { width: `${size.width}px`, height: `${size.height}px` });
  applyZoom();
}

/**
 * Lights the wires of one step.
 * @param {string | undefined} key
 */
export function lightWires(key) {
  wires.forEach(({ path, ends }) => path.classList.toggle("lit", ends.some((end) => end === key)));
}

/**
 * Scrolls the graph, but not the page, until a node is in sight.
 * @param {Element} node
 */
export function reveal(node) {
  const [inner, outer] = [node.getBoundingClientRect(), viewport.getBoundingClientRect()];
  const beyond = (/** @type {number} */ start, /** @type {number} */ end) => Math.min(start - MARGIN, Math.max(end + MARGIN, 0));
  viewport.scrollBy(beyond(inner.left - outer.left, inner.right - outer.right), beyond(inner.top - outer.top, inner.bottom - outer.bottom));
}

/** @type {(points: Point[]) => string} Level at every point. */
const curveThrough = (points) =>
  points
    .map(({ x, y }, index) => {
      const last = points[index - 1];
      return last ? `C${(last.x + x) / 2} ${last.y} ${(last.x + x) / 2} ${y} ${x} ${y}` : `M${x} ${y}`;
    })
    .join("");

function applyZoom() {
  const fitted = Math.min((viewport.offsetWidth - 2) / size.width, (viewport.offsetHeight - 2) / size.height);
  sheet.style.zoom = String(chosenZoom ?? clamp(fitted, LEAST_FITTED_ZOOM, 1));
}

/** Dragging the background pans, scrolling zooms, and a double click fits. */
export function startGraph() {
  new ResizeObserver(applyZoom).observe(viewport);
  const isBackground = (/** @type {Event} */ { target }) => target === viewport || target === sheet;
  viewport.onpointerdown = (event) => {
    if (event.pointerType === "mouse" && isBackground(event)) viewport.setPointerCapture(event.pointerId);
  };
  viewport.onpointermove = (event) => {
    if (event.pointerType === "mouse" && viewport.hasPointerCapture(event.pointerId)) viewport.scrollBy(-event.movementX, -event.movementY);
  };
  viewport.ondblclick = (event) => {
    if (isBackground(event)) chosenZoom = null;
    applyZoom();
  };
  viewport.onwheel = (event) => {
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
    event.preventDefault();
    const [before, zoom] = [sheet.getBoundingClientRect(), Number(sheet.style.zoom)];
    chosenZoom = clamp(zoom * Math.exp(-event.deltaY / 600), LEAST_ZOOM, MOST_ZOOM);
    applyZoom();

    // What is under the pointer stays there.
    const [after, growth] = [sheet.getBoundingClientRect(), chosenZoom / zoom];
    viewport.scrollBy(
      after.left + (event.clientX - before.left) * growth - event.clientX,
      after.top + (event.clientY - before.top) * growth - event.clientY,
    );
  };
}
