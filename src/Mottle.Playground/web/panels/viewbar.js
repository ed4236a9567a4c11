import { byId, make, segments, setText } from "../dom.js";
import { clamp } from "../numbers.js";
import { slots } from "../slot.js";
import { gpu } from "../sources/gpu.js";
import { resetView } from "../stage/gestures.js";
import { afterFrame, panes } from "../stage/stage.js";
import { state, update, watch } from "../state.js";
import { SHAPES } from "../views/material.js";
import { densityOf, ON_SHOW } from "../views/terrain.js";
import { periodOf } from "../views/tiles.js";
import { limits, views } from "../views/views.js";
import { numberBox, slider } from "./controls.js";

/**
 * @import { ViewName } from "../state.js"
 * @typedef {{ element: HTMLElement, show: () => void }} Setting
 */

const program = () => slots[state.active].build?.program;

/** @type {(key: string) => (value: number) => void} */
const setter = (key) => (value) => update({ [key]: clamp(value, ...(limits[key] ?? limits.x)) });

/** @type {(label: string, key: "z" | "relief" | "water" | "radius" | "spacing" | "depth" | "boxSpan", ends?: [number, number]) => Setting} */
function sliderFor(label, key, ends = limits[key]) {
  const { element, show } = slider(label, ends, setter(key));
  return { element, show: () => show(state[key]) };
}

/** @type {(label: string, key: "scatter" | "shape", choices: () => string[][]) => Setting} Each choice is a value and its label. */
function menuFor(label, key, choices) {
  const select = make("select", { ariaLabel: label, onchange: () => update({ [key]: select.value }) });
  let laidOut = "";
  return {
    element: make("label", { className: "field" }, label, select),
    show() {
      const now = choices();
      if (laidOut !== JSON.stringify(now)) select.replaceChildren(...now.map(([value, text]) => new Option(text, value)));
      laidOut = JSON.stringify(now);
      select.selectedIndex = Math.max(now.findIndex(([value]) => value === state[key]), 0);
    },
  };
}

/** @returns {Setting} */
function tileSize() {
  const box = make("input");
  const show = numberBox(box, setter("tile"), () => 1);
  return { element: make("label", { className: "field" }, "Tile size", box), show: () => show(periodOf(program())[0]) };
}

/** @returns {Setting} Its ends are those of the field, so it is made again when they change. */
function surfaceLevel() {
  const element = make("div", { className: "holder" });
  let ends = "";
  /** @type {(level: number) => void} */
  let show = () => {};
  return {
    element,
    show() {
      const { level, levels } = panes[state.active].shown?.drawing ?? {};
      if (level === undefined || !levels) return;
      if (ends !== String(levels) && !element.matches(":active")) {
        const made = slider("Level", levels, (value) => update({ level: String(value) }));
        [ends, show] = [String(levels), made.show];
        element.replaceChildren(made.element);
      }
      show(state.level === "" ? level : Number(state.level));
    },
  };
}

/** What can be the density of a scatter. */
function densities() {
  const { masks = [], channels = 0 } = program() ?? {};
  return [["", "None"], ...(channels === 1 ? [[ON_SHOW, "By height"]] : []), ...masks.map((name) => [name, name])];
}

/** The choice of view, and the settings that some views have. */
export function startViewBar() {
  const choices = Object.entries(views).map(([name, { label }]) => /** @type {[ViewName, string]} */ ([name, label]));
  const showView = segments(byId("views", HTMLElement), choices, (view) => update({ view }));
  const [spacing, tile] = [sliderFor("Spacing", "spacing", [2, 64]), tileSize()];

  /** @type {Partial<Record<ViewName, Setting[]>>} */
  const settings = {
    slice: [sliderFor("Depth z", "z", [-256, 256])],
    terrain: [sliderFor("Relief", "relief"), sliderFor("Water", "water"), menuFor("Scatter", "scatter", densities), spacing],
    sphere: [sliderFor("Radius", "radius", [8, 4096])],
    material: [menuFor("Shape", "shape", () => Object.entries(SHAPES).map(([name, { label }]) => [name, label])), sliderFor("Depth", "depth"), tile],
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
      setting.element.hidden = !settings[state.view]?.includes(setting) || (setting === spacing && densityOf(program()) === null);
      setting.show();
    }
  };
  watch(() => {
    showView(state.view);
    fit.checked = state.fit;
    showSettings();
  });
  afterFrame(showSettings);
  afterFrame(showStatus);
}

/** Says how to move about and who is drawing, or what is amiss with the picture. */
function showStatus() {
  const shown = panes[state.active].shown;
  if (!shown) return;
  const { grid, subject, drawing } = shown;
  const farthest = Math.max(...grid.origin.map(Math.abs));
  const coarse = state.precision === "single" && farthest * 2 ** -24 > grid.step[0];
  const warning = coarse ? "Single precision is coarser than a pixel here. Switch to Double." : drawing.warning;
  const hint = byId("hint", HTMLElement);
  setText(hint, (hint.title = warning || drawing.remark || views[state.view].hint));
  hint.classList.toggle("warning", !!warning);

  const reason = views[state.view].onCpu ? "lit by WebGL2"
    : state.precision === "double" ? "double precision"
    : (gpu?.whyNot(subject.program) ?? "no WebGL2");
  setText(byId("drawn-by", HTMLElement), subject.source === gpu ? "GPU · WebGL2" : `CPU · ${reason}`);
}
