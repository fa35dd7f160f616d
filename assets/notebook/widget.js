/**
 * The widget's view, for anywidget. It makes a frame for the player, which listens for keys on its
 * whole page, and passes texts between that and engine/notebook/live.py.
 */

const PIECE = 1_000_000;
const WAITING =
  "The player is waiting for Python. If the kernel has restarted, run this cell again.";

/** @param {{model: any, el: HTMLElement}} view */
function render({ model, el }) {
  const sender = Math.random().toString(36).slice(2);
  const frame = Object.assign(document.createElement("iframe"), {
    title: "Retroforest",
    allow: "fullscreen",
  });
  frame.style.cssText = "display: block; width: 100%; border: 0";
  const resize = () => frame.style.setProperty("height", `${model.get("height")}px`);
  /** @type {((text: string) => void) | undefined} */
  let hear;

  /** @param {string} text */
  function post(text) {
    // In ASCII, so that no piece ends in half a character.
    const plain = text.replace(
      /[\u0080-\uffff]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
    for (let at = 0; at < plain.length; at += PIECE)
      model.send({ sender, piece: plain.slice(at, at + PIECE), more: at + PIECE < plain.length });
  }

  /** @param {{to?: string, page?: string, text?: string}} message */
  function receive({ to = sender, page, text }) {
    if (to !== sender) return;
    if (text) hear?.(text);
    if (!page) return;
    frame.srcdoc = page;
    el.replaceChildren(frame);
  }

  // A frame loads anew whenever the notebook moves its cell.
  frame.addEventListener("load", () => {
    const inside = /** @type {any} */ (frame.contentWindow);
    hear = inside.start?.({ post, sender, around: el });
  });
  model.on("msg:custom", receive);
  model.on("change:height", resize);
  resize();
  el.textContent = WAITING;
  post(JSON.stringify({ wants: "page" }));
  return () => {
    model.off("msg:custom", receive);
    model.off("change:height", resize);
  };
}

export default { render };
