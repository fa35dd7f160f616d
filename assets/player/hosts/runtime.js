/**
 * What a host can do once `retroforest fetch` has run. Each pack is downloaded once for a page.
 * @import {Host} from "../core/types.js"
 */
import { element } from "../core/dom.js";
import { download, unpack } from "./packs.js";
import { DOWNLOAD, Python } from "./python.js";

/** @typedef {{python: string[], editor: string}} Runtime  The addresses of the packs. */

/** @type {Promise<Uint8Array<ArrayBuffer>[]> | undefined} */
let packs;
/** @type {Promise<unknown> | undefined} */
let editor;

/**
 * @param {Runtime | null} runtime
 * @returns {Pick<Host, "python" | "editor">}
 */
export function powersOf(runtime) {
  if (!runtime) return {};
  return {
    python: (progress) => startPython(runtime, progress),
    editor() {
      editor ??= loadEditor(runtime.editor);
      editor.catch(() => {
        editor = undefined;
      });
      return editor;
    },
  };
}

/**
 * @param {Runtime} runtime
 * @param {(share: number) => void} progress
 */
export function startPython(runtime, progress) {
  packs ??= download(runtime.python, (share) => progress(share * DOWNLOAD));
  packs.catch(() => {
    packs = undefined;
  });
  return new Python(packs, progress);
}

/**
 * The packs that have been downloaded, with their addresses.
 * @param {Runtime} runtime
 */
export async function packsAtHand(runtime) {
  const loaded = (await packs?.catch(() => undefined)) ?? [];
  return new Map(loaded.map((pack, i) => [runtime.python[i], pack]));
}

/** @param {string} address */
async function loadEditor(address) {
  const files = await unpack((await download([address]))[0]);
  const text = (/** @type {string} */ name) => new TextDecoder().decode(files[name]);
  // Its styles go first, so that the player's can overrule them.
  document.head.prepend(element("style", {}, text("lib/codemirror.css")));
  for (const name of ["lib/codemirror.js", "mode/python/python.js"])
    document.head.append(element("script", {}, text(name)));
  return /** @type {any} */ (window).CodeMirror;
}
