import { call } from "../api.js";

/**
 * @import { Program } from "../api.js"
 * @import { Subject } from "./source.js"
 */

/**
 * Asks for arrays and a head that describes them. Each part follows its length, and is padded to four bytes.
 * @param {Parameters<typeof call>} request
 */
export async function askPacket(...request) {
  const buffer = await (await call(...request)).arrayBuffer();
  const parts = [];
  for (let at = 0; at < buffer.byteLength; ) {
    const length = new DataView(buffer).getInt32(at, true);
    parts.push(buffer.slice(at + 4, at + 4 + length));
    at += 4 + 4 * Math.ceil(length / 4);
  }
  return { head: JSON.parse(new TextDecoder().decode(parts[0])), arrays: parts.slice(1) };
}

/**
 * What a view has made of each program's samples. Orbiting changes none of them.
 * @template T
 */
export class Kept {
  /** @type {WeakMap<Program, { key: string, detail: number, value: T }>} */
  #latest = new WeakMap();

  /**
   * @param {Subject} subject
   * @param {unknown} settings All else that the value depends on.
   * @param {number} detail A value that was made with more will do.
   * @param {() => Promise<T>} make
   */
  async get({ program, scene }, settings, detail, make) {
    const key = JSON.stringify([{ ...scene, time: program.usesTime ? scene.time : 0 }, settings]);
    const last = this.#latest.get(program);
    if (last?.key === key && last.detail >= detail) return last.value;
    const value = await make();
    this.#latest.set(program, { key, detail, value });
    return value;
  }
}
