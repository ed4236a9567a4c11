import { byId, setText } from "../dom.js";
import { snapped } from "../numbers.js";
import { shownSlots, slots } from "../slot.js";
import { state, update, watch } from "../state.js";
import { numberBox, showOnTrack } from "./controls.js";

/** Without a loop, the scrubber grows by this many seconds whenever time runs off its end. */
const STRETCH = 10;

const moving = () => shownSlots().flatMap(({ build }) => (build?.program.usesTime ? [build.program] : []));
const usesTime = () => moving().length > 0;

/** The length of the loop, if all that is on show loops together. */
function loop() {
  const lengths = new Set(moving().map((program) => program.loop));
  return lengths.size === 1 ? [...lengths][0] : null;
}

export function togglePlay() {
  if (usesTime()) update({ playing: !state.playing, time: snapped(state.time, 0.01) });
}

export function startTimeline() {
  const button = byId("play", HTMLButtonElement);
  const scrubber = byId("scrubber", HTMLInputElement);
  const showTime = numberBox(byId("time", HTMLInputElement), (time) => update({ time, playing: false }), () => 0.1);
  button.onclick = togglePlay;
  scrubber.oninput = () => update({ time: snapped(scrubber.valueAsNumber, 0.01), playing: false });

  let ticking = false;
  async function tick() {
    ticking = true;
    let last = await new Promise(requestAnimationFrame);
    for (let now = last; state.playing && usesTime(); now = await new Promise(requestAnimationFrame)) {
      // A hidden tab gets no frames, and should come back where it was.
      update({ time: (state.time + Math.min(now - last, 500) / 1000) % (loop() ?? Infinity) });
      last = now;
    }
    ticking = false;
  }

  watch(() => {
    const live = usesTime();
    const running = live && state.playing;
    if (running && !ticking) tick();
    button.disabled = !live;
    button.ariaLabel = button.title = running ? "Pause" : "Play";
    button.classList.toggle("running", running);
    byId("timeline", HTMLElement).hidden = !live;
    byId("timeless", HTMLElement).hidden = live || !slots[0].build;
    if (!scrubber.matches(":active")) scrubber.max = String(loop() ?? STRETCH * Math.max(1, Math.ceil(state.time / STRETCH)));
    showOnTrack(scrubber, state.time);
    showTime(running ? snapped(state.time, 0.1) : state.time);
    setText(byId("duration", HTMLElement), loop() ? `of a ${loop()} s loop` : "s");
  });
}
