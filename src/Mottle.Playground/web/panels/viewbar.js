import { byId, make, segments, setText } from "../dom.js";
import { clamp } from "../numbers.js";
import { slots } from "../slot.js";
import { gpu } from "../sources/gpu.js";
import { resetView } from "../stage/gestures.js";
import { afterFrame, panes } from "../stage/stage.js";
import { state, update, watch } from "../state.js";
import { periodOf } from "../views/tiles.js";
import { limits, views } from "../views/views.js";
import { numberBox, slider } from "./controls.js";

/** @import { ViewName } from "../state.js" */

/** @type {(key: string) => (value: number) => void} */
const setter = (key) => (value) => update({ [key]: clamp(value, ...(limits[key] ?? limits.x)) });

/** The choice of view, and the settings that some views have. */
export function startViewBar() {
  const choices = Object.entries(views).map(([name, { label }]) => /** @type {[ViewName, string]} */ ([name, label]));
  const showView = segments(byId("views", HTMLElement), choices, (view) => update({ view }));
  const tileBox = make("input");
  const settings = [
    { view: "slice", ...slider("Depth z", [-256, 256], setter("z")), value: () => state.z },
    { view: "terrain", ...slider("Relief", limits.relief, setter("relief")), value: () => state.relief },
    { view: "terrain", ...slider("Water", limits.water, setter("water")), value: () => state.water },
    { view: "sphere", ...slider("Radius", [8, 4096], setter("radius")), value: () => state.radius },
    {
      view: "tiles",
      element: make("label", { className: "field" }, "Tile size", tileBox),
      show: numberBox(tileBox, setter("tile"), () => 1),
      value: () => periodOf(slots[state.active].build?.program)[0],
    },
  ];
  byId("view-setting", HTMLElement).append(...settings.map(({ element }) => element));
  byId("reset-view", HTMLButtonElement).onclick = resetView;
  const fit = byId("fit", HTMLInputElement);
  fit.onchange = () => update({ fit: fit.checked });

  watch(() => {
    showView(state.view);
    fit.checked = state.fit;
    for (const { view, element, show, value } of settings) {
      element.hidden = view !== state.view;
      show(value());
    }
  });
  afterFrame(showStatus);
}

/** Says how to move about and who is drawing, or warns that float32 has run out. */
function showStatus() {
  const shown = panes[state.active].shown;
  if (!shown) return;
  const { grid, subject } = shown;
  const farthest = Math.max(...grid.origin.map(Math.abs));
  const coarse = state.precision === "single" && farthest * 2 ** -24 > grid.step[0];
  const hint = byId("hint", HTMLElement);
  setText(hint, coarse ? "Single precision is coarser than a pixel here. Switch to Double." : views[state.view].hint);
  hint.classList.toggle("warning", coarse);

  const reason = state.precision === "double" ? "double precision" : gpu ? "the shader cannot run" : "no WebGL2";
  setText(byId("drawn-by", HTMLElement), subject.source === gpu ? "GPU · WebGL2" : `CPU · ${reason}`);
}
