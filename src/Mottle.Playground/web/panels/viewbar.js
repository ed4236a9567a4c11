import { byId, make, segments, whenChanged } from "../dom.js";
import { activeProgram } from "../slot.js";
import { resetView } from "../stage/gestures.js";
import { afterFrame, panes } from "../stage/stage.js";
import { state, update, watch } from "../state.js";
import { limited, limits } from "../views/camera.js";
import { SHAPES } from "../views/material.js";
import { densityOf, ON_SHOW } from "../views/terrain.js";
import { periodOf } from "../views/tiles.js";
import { views } from "../views/views.js";
import { numberBox, slider } from "./controls.js";

/**
 * @import { Range } from "../api.js"
 * @import { Control } from "../dom.js"
 * @import { State, ViewName } from "../state.js"
 */

/** @type {(key: keyof State) => (value: number) => void} */
const setter = (key) => (value) => update({ [key]: limited(key, value) });

/** @type {(label: string, key: "z" | "relief" | "water" | "radius" | "spacing" | "depth" | "boxSpan", ends?: [number, number]) => Control} */
function sliderFor(label, key, ends = limits[key]) {
  const { element, show } = slider(label, ends, setter(key));
  return { element, show: () => show(state[key]) };
}

/** @type {(label: string, key: "scatter" | "shape", choices: () => string[][]) => Control} Each choice is a value and its label. */
function menuFor(label, key, choices) {
  const select = make("select", { ariaLabel: label, onchange: () => update({ [key]: select.value }) });
  const offer = whenChanged((/** @type {string[][]} */ all) => select.replaceChildren(...all.map(([value, text]) => new Option(text, value))));
  return {
    element: make("label", { className: "field" }, label, select),
    show() {
      const now = choices();
      offer(now);
      select.selectedIndex = Math.max(now.findIndex(([value]) => value === state[key]), 0);
    },
  };
}

/** @returns {Control} */
function tileSize() {
  const box = make("input");
  const show = numberBox(box, setter("tile"), () => 1);
  return { element: make("label", { className: "field" }, "Tile size", box), show: () => show(periodOf(activeProgram())[0]) };
}

/** @returns {Control} Its ends are those of the field, so it is made again when they change. */
function surfaceLevel() {
  const element = make("div", { className: "holder" });
  /** @type {ReturnType<typeof slider> | undefined} */
  let control;
  const span = whenChanged((/** @type {Range} */ ends) => {
    control = slider("Level", ends, (value) => update({ level: String(value) }));
    element.replaceChildren(control.element);
  });
  return {
    element,
    show() {
      const { level, levels } = panes[state.active].shown?.drawing ?? {};
      if (level === undefined || !levels) return;
      if (!element.matches(":active")) span(levels);
      control?.show(state.level === "" ? level : Number(state.level));
    },
  };
}

/** What can be the density of a scatter. */
function densities() {
  const { masks = [], channels = 0 } = activeProgram() ?? {};
  return [["", "None"], ...(channels === 1 ? [[ON_SHOW, "By height"]] : []), ...masks.map((name) => [name, name])];
}

/** The choice of view, and the settings that some views have. */
export function startViewBar() {
  const labels = /** @type {Record<ViewName, string>} */ (Object.fromEntries(Object.entries(views).map(([name, { label }]) => [name, label])));
  const showView = segments(byId("views", HTMLElement), labels, (view) => update({ view }));
  const shapes = Object.entries(SHAPES).map(([name, { label }]) => [name, label]);
  const [spacing, tile] = [sliderFor("Spacing", "spacing", [2, 64]), tileSize()];

  /** @type {Partial<Record<ViewName, Control[]>>} */
  const settings = {
    slice: [sliderFor("Depth z", "z", [-256, 256])],
    terrain: [sliderFor("Relief", "relief"), sliderFor("Water", "water"), menuFor("Scatter", "scatter", densities), spacing],
    sphere: [sliderFor("Radius", "radius", [8, 4096])],
    material: [menuFor("Shape", "shape", () => shapes), sliderFor("Depth", "depth"), tile],
    tiles: [tile],
    surface: [surfaceLevel(), sliderFor("Cube", "boxSpan", [16, 2048])],
  };
  const all = [...new Set(Object.values(settings).flat())];
  byId("view-setting", HTMLElement).append(...all.map(({ element }) => element));
  byId("reset-view", HTMLButtonElement).onclick = resetView;
  const fit = byId("fit", HTMLInputElement);
  fit.onchange = () => update({ fit: fit.checked });

  const showSettings = () => {
    for (const setting of all) {
      setting.element.hidden = !settings[state.view]?.includes(setting) || (setting === spacing && densityOf(activeProgram()) === null);
      setting.show();
    }
  };
  watch(() => {
    showView(state.view);
    fit.checked = state.fit;
    showSettings();
  });
  afterFrame(showSettings);
}
