/**
 * @typedef {{ name: string, signature: string, doc: string, optional: boolean, choices: string[] }} Argument
 * @typedef {{ name: string, aliases?: string[], summary: string, arguments: Argument[] }} RecipeFunction
 * @typedef {{ name: string, description: string, text: string, opening: Partial<import("./state.js").State> }} Preset
 * @typedef {{ name: string, description: string, canBeLit: boolean, hasKernel: boolean }} Target
 * @typedef {"picture" | "animation" | "heights" | "terrain" | "surface" | "points"} Sort
 * @typedef {{ name: string, label: string, sort: Sort, sides: number[], mostSamples: number }} Format A side of 0 is the view's own.
 * @typedef {{ name: string, text: string, version: string, problem: string | null }} FileState
 * @typedef {{ name: string, default: number, min: number | null, max: number | null, colour: string | null }} Parameter
 * @typedef {[number, number]} Range
 *
 * @typedef {object} Scene A recipe with all that its numbers depend on.
 * @property {string} recipe
 * @property {string} output The output on show; any other name stands for the result.
 * @property {number} dimensions
 * @property {number} seed
 * @property {number} time
 * @property {Record<string, number>} values The parameters that differ from their defaults.
 * @property {string} precision
 * @property {boolean} relief Whether the height under a colour field is meant, and not the colours.
 *
 * @typedef {object} Start
 * @property {Scene} scene What the command line asked for.
 * @property {string} styleNonce Admits a style sheet that a script makes.
 * @property {boolean} chosen Whether it named a recipe.
 * @property {FileState | null} file
 * @property {RecipeFunction[]} functions
 * @property {Preset[]} presets
 * @property {Target[]} targets
 * @property {Format[]} formats
 *
 * @typedef {object} Program A compiled recipe.
 * @property {string | null} shader GLSL ES that defines `field`; null if too long for a browser to compile, or if it reads an image.
 * @property {number} cost The shader's instructions with every call and loop written out, which is what a driver's time on it
 *   grows with; 0 if the recipe reads an image.
 * @property {number} channels
 * @property {Parameter[]} parameters
 * @property {[number | null, number | null]} bounds Null where there is no limit.
 * @property {(Range | null)[]} ranges What a bake maps to black and white in each channel; null if it has to be measured.
 * @property {Range | null} range Spans all of those; null if any has to be measured.
 * @property {boolean} usesTime
 * @property {number | null} loop In seconds.
 * @property {[number, number] | null} tile The period in x and y.
 * @property {string[]} outputs
 * @property {string[]} masks The outputs of one channel.
 * @property {boolean} hasOwnResult Whether the result is something other than the first output.
 * @property {string[]} warnings
 *
 * @typedef {object} Grid Sample (i, j) lies at origin + (i, j) · step.
 * @property {number} width
 * @property {number} height
 * @property {[number, number, number]} origin
 * @property {[number, number]} step
 * @property {Globe} [globe] Lifts the unit disc on to a sphere.
 *
 * @typedef {{ radius: number, basis: number[] }} Globe The basis holds the directions right, down and out of the screen.
 * @typedef {{ line: number, column: number, length: number }} Place
 */

/** A request that the server turned down, or that never reached it (status 0). */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} message
   * @param {Place | null} place Where in the recipe the mistake is.
   */
  constructor(status, message, place) {
    super(message);
    this.status = status;
    this.place = place;
  }
}

/**
 * Calls the server, which stops work when the signal aborts.
 * @param {string} path
 * @param {object} [body] A Blob is sent as it is, and anything else as JSON.
 * @param {AbortSignal} [signal]
 */
export async function call(path, body, signal) {
  const [type, contents] = body instanceof Blob ? ["octet-stream", body] : ["json", JSON.stringify(body)];
  const post = { method: "POST", headers: { "Content-Type": `application/${type}` }, body: contents };
  const response = await fetch(`api/${path}`, { ...(body && post), signal }).catch((error) => {
    throw signal?.aborted ? error : new Refusal(0, "The playground has stopped. Run mottle play again to go on.", null);
  });
  if (response.ok) return response;
  const { message, place } = await response.json();
  throw new Refusal(response.status, message, place);
}

/**
 * Calls the server for JSON.
 * @param {Parameters<typeof call>} request
 */
export async function ask(...request) {
  return (await call(...request)).json();
}

/** @type {(error: unknown) => string} */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));
