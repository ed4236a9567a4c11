import { defaults, state, update, watch } from "./state.js";
import { limited } from "./views/camera.js";
import { views } from "./views/views.js";

/** @import { State } from "./state.js" */

const SIDES = ["a", "b"];

/** Browsers ignore or refuse a page that rewrites its address more than about ten times a second. */
const PAUSE = 150;

/** The state as a fragment, which is never sent to a server. Defaults are left out. */
function encode() {
  const fields = new URLSearchParams();
  for (const [key, fallback] of Object.entries(defaults)) {
    const value = state[/** @type {keyof State} */ (key)];
    if (typeof value !== "object" && value !== fallback) fields.set(key, String(value));
  }
  SIDES.forEach((side, index) => {
    state.values[index].forEach((value, name) => fields.set(`${side}.${name}`, String(value)));
    if (index === 0 || state.texts[index]) fields.set(side, state.texts[index]);
  });
  return `#${fields}`;
}

/**
 * The state that the address holds, if it holds one. An address can be mistyped, so what makes no sense is dropped.
 * @returns {State | null}
 */
export function readAddress() {
  const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  const latest = navigation?.type === "reload" ? sessionStorage.getItem("address") : null;
  sessionStorage.removeItem("address");
  const fields = new URLSearchParams((latest ?? location.hash).slice(1));
  if (!fields.has("a")) return null;

  /** @type {State} */
  const read = { ...defaults, texts: SIDES.map((side) => fields.get(side) ?? ""), values: [new Map(), new Map()] };
  for (const [key, text] of fields) {
    const kind = Object.hasOwn(defaults, key) && typeof defaults[/** @type {keyof State} */ (key)];
    const number = Number(text);
    const [side, name] = key.split(".");
    if (kind === "string") Object.assign(read, { [key]: text });
    else if (kind === "boolean") Object.assign(read, { [key]: text === "true" });
    else if (!Number.isFinite(number)) continue;
    else if (kind === "number") Object.assign(read, { [key]: limited(/** @type {keyof State} */ (key), number) });
    else if (name) read.values[SIDES.indexOf(side)]?.set(name, number);
  }
  return {
    ...read,
    view: Object.hasOwn(views, read.view) ? read.view : defaults.view,
    precision: read.precision === "double" ? "double" : "single",
    active: read.compare && read.active === 1 ? 1 : 0,
    seed: read.seed >>> 0,
  };
}

/** Keeps the address up to date from now on. */
export function followState() {
  let timer = 0;
  let wasPlaying = false;
  const write = () => {
    timer = 0;
    history.replaceState(null, "", encode());
  };
  watch(() => {
    // While time runs, an address that changed with every frame could not be selected and copied.
    timer ||= setTimeout(write, wasPlaying && state.playing ? 10 * PAUSE : PAUSE);
    wasPlaying = state.playing;
  });

  // A reload has chosen its address by now, so the last changes wait in the tab's storage.
  addEventListener("pagehide", () => sessionStorage.setItem("address", encode()));
  addEventListener("hashchange", () => {
    clearTimeout(timer);
    sessionStorage.removeItem("address");
    const pasted = readAddress();
    if (pasted) update(pasted);
    write();
  });
}
