import { byId, segments } from "../dom.js";
import { state, update, watch } from "../state.js";
import { numberBox } from "./controls.js";

/** A random seed is short enough to remember. */
const SEEDS = 100_000;

/** @returns {number} Any but the one in use. */
const anotherSeed = () => (state.seed + 1 + Math.floor(Math.random() * (SEEDS - 1))) % SEEDS;

export function startSeedAndPrecision() {
  const showSeed = numberBox(byId("seed", HTMLInputElement), (seed) => update({ seed: seed >>> 0 }), () => 1);
  byId("shuffle", HTMLButtonElement).onclick = () => update({ seed: anotherSeed() });
  const showPrecision = segments(byId("precision", HTMLElement), { single: "Single", double: "Double" }, (precision) => update({ precision }));
  watch(() => {
    showSeed(state.seed);
    showPrecision(state.precision === "double" ? "double" : "single");
  });
}
