/** @typedef {"image" | "curve" | "slice" | "terrain" | "sphere" | "tiles" | "material" | "surface"} ViewName */

/** All that the address holds, at its defaults. The first picture is the square that `mottle render` bakes by default. */
export const defaults = Object.freeze({
  texts: ["", ""],
  /** @type {Map<string, number>[]} Each recipe's sliders that have been moved. */
  values: [new Map(), new Map()],
  compare: false,
  /** The recipe in the editor. */
  active: 0,
  /** @type {ViewName} */
  view: "image",
  /** The output on show, in each recipe that has one of this name. */
  output: "",
  /** The key of a named line that is on show in its place. */
  step: "",
  /** Whether the steps are shown as a graph. */
  graph: false,
  seed: 0,
  time: 0,
  playing: false,
  precision: "single",
  /** Whether black and white are the extremes in view, and not the field's bounds. */
  fit: false,
  x: 256,
  y: 256,
  z: 0,
  /** World units across the shorter side of the picture. */
  span: 512,
  /** The side of a tile, or 0 for the recipe's own period. */
  tile: 0,
  /** The tile view's centre and span, in tiles. */
  tileX: 0.5,
  tileY: 0.5,
  tileSpan: 3.25,
  yaw: 0.6,
  pitch: 0.55,
  relief: 0.2,
  /** The share of the range of heights that the terrain view floods. */
  water: 0,
  /** The output that is the density of points on the terrain, and the least distance between them. */
  scatter: "",
  spacing: 4,
  /** The material view's shape, camera and light, and how far the height moves it, in tiles. */
  shape: "both",
  turn: 0,
  tilt: 0.42,
  away: 1,
  sun: -0.95,
  depth: 0.025,
  /** The surface view's cube, and its level as text: empty chooses one from the field's range. */
  boxX: 0,
  boxY: 0,
  boxZ: 0,
  boxSpan: 256,
  level: "",
  longitude: 0,
  latitude: 0.3,
  radius: 256,
  /** The version of the file that the first text started from, and whether it has been changed since. */
  base: "",
  edited: false,
});

/** @typedef {{ -readonly [K in keyof typeof defaults]: Widened<(typeof defaults)[K]> }} State */
/**
 * @template T
 * @typedef {T extends ViewName ? ViewName : T extends string ? string : T extends number ? number
 *   : T extends boolean ? boolean : T} Widened
 */

/** @type {State} */
const current = { ...defaults };

/** @type {Readonly<State>} */
export const state = current;

/** @type {(() => void)[]} */
const watchers = [];

/**
 * Changes the state and tells every watcher. An empty change says that something derived from it is new.
 * @param {Partial<State>} change
 */
export function update(change) {
  Object.assign(current, change);
  watchers.forEach((watcher) => watcher());
}

/**
 * Calls a function now and after every update.
 * @param {() => void} watcher
 */
export function watch(watcher) {
  watchers.push(watcher);
  watcher();
}
