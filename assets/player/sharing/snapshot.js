/** @import {Player} from "../core/player.js" */
import { element } from "../core/dom.js";
import { NetworkPicture } from "../pictures/network.js";

/**
 * @typedef {object} Layer  An image, and its place in the screen's pixels.
 * @property {string} src
 * @property {number} x
 * @property {number} y
 * @property {number} width
 * @property {number} height
 */

const MARGIN = 10;
const CODE_WIDTH = 290;
const NOT_PICTURED = "canvas, button, .rf-tip, .rf-begin, .rf-ring, .rf-words";

/** @type {string | undefined} */
let styles;

/**
 * The pictures and the sentence as they are now, on a canvas. A copy of their elements is drawn
 * by way of SVG, so the image is what the screen shows. The graphs are drawn over that, because
 * WebKit does not wait for an image inside an SVG.
 * @param {Player} player
 * @param {number} scale  Image pixels for each of the screen's.
 * @param {boolean} withCode  Whether the pseudocode stands beside the pictures.
 */
export async function snapshot(player, scale, withCode) {
  const { root, sentence, panels, sidebar } = player;
  const stage = player.stage.root;
  styles ??= await collectStyles();
  const copy = /** @type {HTMLElement} */ (stage.cloneNode(true));
  keepHeights(stage, copy);
  const graphs = graphsOf(panels, stage, scale);
  for (const extra of copy.querySelectorAll(NOT_PICTURED)) extra.remove();
  const { display, flexDirection } = getComputedStyle(stage);
  Object.assign(copy.style, {
    display,
    flexDirection,
    flex: "none",
    width: `${stage.offsetWidth}px`,
    height: `${stage.offsetHeight}px`,
  });
  const words = element("div", { class: "rf-sentence" }, sentence.textContent);
  Object.assign(words.style, {
    position: "static",
    height: "64px",
    fontSize: `${Math.max(13, Math.min(18, stage.offsetWidth / 54))}px`,
  });
  const code = /** @type {HTMLElement} */ (sidebar.listing.cloneNode(true));
  code.style.cssText = `position: absolute; top: ${MARGIN}px; right: ${MARGIN}px; width: ${CODE_WIDTH - 8}px`;
  const claim = /** @type {HTMLElement} */ (player.claim.root.cloneNode(true));
  const claimHeight = claim.hidden ? 0 : player.claim.root.offsetHeight + 8;
  claim.style.cssText = `width: ${stage.offsetWidth}px; height: ${claimHeight - 8}px`;
  const width = stage.offsetWidth + 2 * MARGIN + (withCode ? CODE_WIDTH : 0);
  const height = stage.offsetHeight + claimHeight + 72 + 2 * MARGIN;
  const frame = element(
    "div",
    { class: `${root.className} rf-snapshot` },
    element("style", {}, styles),
    copy,
    withCode ? code : "",
    claim,
    words,
  );
  Object.assign(frame.style, {
    width: `${width}px`,
    height: `${height}px`,
    padding: `${MARGIN}px`,
    boxSizing: "border-box",
    fontFamily: getComputedStyle(root).fontFamily,
  });
  const inside = new XMLSerializer().serializeToString(frame);
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"><foreignObject width="100%" height="100%">${inside}</foreignObject></svg>`;
  const whole = { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, x: 0, y: 0, width, height };
  const canvas = element("canvas", {
    width: Math.round(width * scale),
    height: Math.round(height * scale),
  });
  for (const layer of [whole, ...graphs]) await paint(canvas, layer, scale);
  return canvas;
}

/**
 * The image is narrower than the window, so other style rules may apply in it. The panels must not
 * move from under their graphs.
 * @param {HTMLElement} stage
 * @param {HTMLElement} copy
 */
function keepHeights(stage, copy) {
  const [shown, copied] = [stage, copy].map((each) => each.querySelectorAll("figure, figcaption"));
  for (const [i, part] of [...copied].entries()) {
    const { height } = shown[i].getBoundingClientRect();
    if (part instanceof HTMLElement) part.style.height = `${height}px`;
  }
}

/**
 * The canvas of each graph, where it lies in the image.
 * @param {Player["panels"]} panels
 * @param {HTMLElement} stage
 * @param {number} scale
 * @returns {Layer[]}
 */
function graphsOf(panels, stage, scale) {
  const corner = stage.getBoundingClientRect();
  return [...panels.values()].flatMap(({ picture, host }) => {
    const { left, top, width, height } = host.getBoundingClientRect();
    if (!(picture instanceof NetworkPicture && stage.contains(host) && width && height)) return [];
    const [x, y] = [MARGIN + left - corner.left, MARGIN + top - corner.top];
    return [{ src: picture.toImage(scale), x, y, width, height }];
  });
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Layer} layer
 * @param {number} scale
 */
async function paint(canvas, { src, x, y, width, height }, scale) {
  const image = element("img", { src });
  await image.decode();
  const [left, top] = [Math.round(x * scale), Math.round(y * scale)];
  penOf(canvas).drawImage(image, left, top, Math.round(width * scale), Math.round(height * scale));
}

/**
 * A browser that is short of memory gives no context.
 * @param {HTMLCanvasElement} canvas
 */
export function penOf(canvas) {
  const pen = canvas.getContext("2d");
  if (!pen) throw new Error("The canvas cannot be drawn on.");
  return pen;
}

/** An image can load nothing, so it needs the player's rules and the page's font inside it. */
async function collectStyles() {
  const rules = [...document.querySelectorAll("style[data-player]")].map(
    (style) => style.textContent,
  );
  const font = document.querySelector("link[as=font]");
  if (font instanceof HTMLLinkElement) {
    const reader = new FileReader();
    reader.readAsDataURL(await (await fetch(font.href)).blob());
    await new Promise((loaded) => reader.addEventListener("loadend", loaded));
    rules.push(
      `@font-face { font-family: "Source Sans"; font-weight: 100 900; src: url(${reader.result}); }`,
    );
  }
  return rules.join("\n");
}
