/** @import {Player} from "../core/player.js" */
import { element } from "../core/dom.js";
import { NetworkPicture } from "../pictures/network.js";

const MARGIN = 10;

/** @type {Promise<string> | undefined} */
let styles;

/**
 * The pictures and the sentence as they are now, on a canvas. A copy of their elements is drawn
 * by way of SVG, so the image is what the screen shows.
 * @param {Player} player
 * @param {number} scale  Image pixels for each of the screen's.
 */
export async function snapshot({ root, stage, sentence, panels }, scale) {
  styles ??= collectStyles();
  const copy = /** @type {HTMLElement} */ (stage.cloneNode(true));
  for (const [name, { picture }] of panels) {
    const canvas = copy.querySelector(`[data-panel="${name}"] canvas`);
    if (canvas && picture instanceof NetworkPicture) {
      canvas.replaceWith(element("img", { src: picture.toImage(scale), style: "width: 100%" }));
    }
  }
  for (const extra of copy.querySelectorAll(".rf-tip, .rf-whole, .rf-ring, .rf-words"))
    extra.remove();
  const { display, flexDirection } = getComputedStyle(stage);
  Object.assign(copy.style, {
    display,
    flexDirection,
    flex: "none",
    height: `${stage.offsetHeight}px`,
  });
  const words = element("div", { class: "rf-sentence" }, sentence.textContent);
  Object.assign(words.style, {
    position: "static",
    height: "64px",
    fontSize: `${Math.max(13, Math.min(18, stage.offsetWidth / 54))}px`,
  });
  const [width, height] = [stage.offsetWidth + 2 * MARGIN, stage.offsetHeight + 72 + 2 * MARGIN];
  const frame = element(
    "div",
    { class: root.className },
    element("style", {}, await styles),
    copy,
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
  const image = element("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  const canvas = element("canvas", {
    width: Math.round(width * scale),
    height: Math.round(height * scale),
  });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas;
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
