import { byId } from "../dom.js";
import { clamp } from "../numbers.js";
import { shownSlots, slots } from "../slot.js";
import { state, watch } from "../state.js";
import { Pane } from "./pane.js";

/** While things move, a frame should take no longer than this many milliseconds, if need be at a lower resolution. */
const FRAME_BUDGET = 40;
const LEAST_DETAIL = 0.25;

/** How long things must be still before the full picture is drawn. */
const SETTLE = 120;

export const panes = slots.map((slot) => new Pane(slot));
const shownPanes = () => panes.slice(0, shownSlots().length);

const stage = byId("stage", HTMLElement);

/** @type {(() => void)[]} */
const listeners = [];

let stale = false;
let running = false;

/** Cuts short the wait before a refinement. */
let wake = () => {};

/** What a frame at full resolution is expected to take, in milliseconds. */
let fullCost = 0;

/** The frame under way. It is given up if it is only a refinement, or if its recipes are no longer the current ones. */
let frame = { control: new AbortController(), refining: false, builds: slots.map((slot) => slot.shown) };

const isRebuilt = () => slots.some((slot) => slot.shown !== frame.builds[slot.index]);

/** @param {() => void} listener Called after each frame. */
export function afterFrame(listener) {
  listeners.push(listener);
}

export function startStage() {
  watch(() => {
    panes[1].element.hidden = !state.compare;
    panes.forEach((pane, index) => pane.element.classList.toggle("active", state.compare && index === state.active));
    redraw();
  });
  new ResizeObserver(redraw).observe(stage);
}

function redraw() {
  stale = true;
  stage.ariaBusy = "true";
  if (frame.refining || isRebuilt()) frame.control.abort();
  if (running) wake();
  else run();
}

/** Draws one frame at a time until the picture is up to date and sharp. */
async function run() {
  running = true;
  await Promise.resolve();
  while (stale) {
    stale = false;
    const detail = fullCost ? clamp(Math.sqrt(FRAME_BUDGET / fullCost), LEAST_DETAIL, 1) : 0.5;
    if (await drawFrame(detail, false)) await new Promise(requestAnimationFrame);
    if (shownPanes().every((pane) => pane.isSharp) || stale) continue;
    await new Promise((resolve) => setTimeout((wake = () => resolve(null)), SETTLE));
    if (!stale) await drawFrame(1, true);
  }
  running = false;
  stage.ariaBusy = String(shownSlots().some((slot) => slot.busy));
}

/**
 * @param {number} detail
 * @param {boolean} refining
 */
async function drawFrame(detail, refining) {
  // A new shader's first frame includes the driver's work on it, and says nothing of the frames to come.
  const typical = !isRebuilt();
  const started = performance.now();
  frame = { control: new AbortController(), refining, builds: slots.map((slot) => slot.shown) };
  const { signal } = frame.control;
  let drew = false;
  for (const pane of shownPanes()) drew = (await pane.draw(detail, signal)) || drew;
  if (drew && typical && !signal.aborted) fullCost = (performance.now() - started) / detail ** 2;
  listeners.forEach((listener) => listener());
  return drew;
}
