import { byId, setText } from "../dom.js";

const toast = byId("toast", HTMLElement);

/** Long enough to read two sentences. A failure stays until it is clicked. */
const LINGER = 12_000;

let timer = 0;

toast.onclick = () => setText(toast, "");

/**
 * Says what an action did, or why it did nothing.
 * @param {string} text Empty takes the last message down.
 * @param {boolean} [failed]
 */
export function tell(text, failed = false) {
  clearTimeout(timer);
  setText(toast, text);
  toast.classList.toggle("warning", failed);
  if (!failed) timer = setTimeout(() => setText(toast, ""), LINGER);
}
