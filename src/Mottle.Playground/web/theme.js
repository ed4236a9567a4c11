import { byId } from "./dom.js";
import { update } from "./state.js";

const root = document.documentElement;
const system = matchMedia("(prefers-color-scheme: dark)");

/** Follows the system's theme until the button overrides it. */
export function startTheme() {
  root.dataset.theme = localStorage.getItem("theme") ?? "";
  byId("theme", HTMLButtonElement).onclick = () => {
    const wantsDark = root.dataset.theme ? root.dataset.theme === "light" : !system.matches;
    root.dataset.theme = wantsDark === system.matches ? "" : wantsDark ? "dark" : "light";
    localStorage.setItem("theme", root.dataset.theme);
    update({});
  };
  system.onchange = () => update({});
}

/**
 * A colour of the style sheet as a canvas needs it, resolved for the theme in use.
 * @param {"text" | "muted" | "line" | "accent" | "red" | "green" | "blue"} name
 */
export function ink(name) {
  const probe = byId("ink", HTMLElement);
  probe.style.color = `var(--${name})`;
  return getComputedStyle(probe).color;
}

/**
 * The colour in which graphs draw one of a field's channels.
 * @param {number} channel
 * @param {number} channels
 */
export function channelInk(channel, channels) {
  return ink(channels === 1 ? "accent" : /** @type {const} */ (["red", "green", "blue", "muted"])[channel]);
}

/**
 * The font of a graph's labels.
 * @param {number} ratio Device pixels to one CSS pixel.
 */
export function labelFont(ratio) {
  return `${11 * ratio}px ${getComputedStyle(document.body).fontFamily}`;
}
