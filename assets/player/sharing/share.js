/** @import {Player} from "../core/player.js" */
import { button, download, element, setText } from "../core/dom.js";
import { openSaveGraph } from "../files/save.js";
import { Gif } from "./gif.js";
import { problemsButton } from "./problems.js";
import { penOf, snapshot } from "./snapshot.js";

/**
 * @typedef {object} Made
 * @property {Blob | null | undefined} file  Nothing, if it could not be made.
 * @property {string} [saved]  What to say once it is saved, if more than its name.
 */

const MOST_FRAMES = 150;
const FRAME_MS = 1800;

/**
 * The dialog that shares or exports what the player shows.
 * @param {Player} player
 */
export function openShare(player) {
  player.transport.pause();
  const { host, film, transport } = player;
  const report = element("p", { "aria-live": "polite" });
  const dialog = element("dialog", { class: "rf-share", "aria-label": "Share and export" });
  /** @type {(label: string, name: string, make: () => Promise<Made>) => HTMLElement} */
  const offer = (label, name, make) =>
    button(label, async () => {
      if (dialog.ariaBusy === "true") return;
      dialog.ariaBusy = "true";
      setText(report, "Working…");
      try {
        const { file, saved = `Saved ${name}.` } = await make();
        if (!file?.size) throw new Error("There is nothing to save.");
        download(file, name);
        setText(report, saved);
      } catch {
        setText(report, `This browser could not make ${name}.`);
      }
      dialog.ariaBusy = "false";
    });
  const code = element("input", { type: "checkbox" });
  const files = [
    offer("This step as an image", `${host.slug}-step-${transport.step + 1}.png`, async () => {
      const canvas = await snapshot(player, 2, code.checked);
      return new Promise((made) => canvas.toBlob((file) => made({ file })));
    }),
    offer("The film as a GIF", `${host.slug}.gif`, () =>
      animate(player, report, dialog, code.checked),
    ),
  ];
  const { page, link, scenarioFile } = host;
  if (page && film)
    files.unshift(
      offer("The film as one HTML file", `${host.slug}.html`, async () => ({
        file: await page(film, transport.step),
      })),
    );
  const saveGraph = () => {
    dialog.close();
    openSaveGraph(player);
  };
  dialog.append(element("h2", {}, "Share and export"));
  const address = player.study.mode === "guide" ? undefined : link?.(transport.step);
  if (address) {
    const frame = `<iframe src="${address.replaceAll("&", "&amp;")}&amp;alone=1&amp;embed=true" width="800" height="600" allow="fullscreen" title="Retroforest"></iframe>`;
    dialog.append(
      copyable("Link to this step", address, report),
      copyable("Embed code", frame, report),
    );
  } else if (address === "" && scenarioFile) {
    dialog.append(
      element("p", {}, "This scenario is too large for a link. Share its file instead."),
    );
    files.unshift(
      offer("The scenario file", `${host.slug}.json`, async () => ({ file: await scenarioFile() })),
    );
  }
  dialog.append(
    element("div", { class: "rf-controls" }, ...files),
    element("label", { class: "rf-switch" }, code, "Images and GIFs include the pseudocode"),
    report,
    element(
      "div",
      { class: "rf-controls" },
      host.hasGraph?.() && player.study.mode !== "guide" ? button("Graph file…", saveGraph) : "",
      problemsButton(player, host, () => dialog.close()),
      button("Close", () => dialog.close()),
    ),
  );
  dialog.addEventListener("close", () => dialog.remove());
  player.root.append(dialog);
  dialog.showModal();
}

/**
 * @param {string} label
 * @param {string} value
 * @param {HTMLElement} report
 */
function copyable(label, value, report) {
  const input = element("input", { type: "text", readonly: "", value });
  const copy = async () => {
    input.select();
    const copied = await navigator.clipboard?.writeText(value).then(
      () => true,
      () => false,
    );
    setText(report, copied ? "Copied." : "It is selected. Press Ctrl+C to copy it.");
  };
  return element(
    "div",
    { class: "rf-copy" },
    element("label", {}, label, input),
    button("Copy", copy, { "aria-label": `Copy: ${label}` }),
  );
}

/**
 * One frame for each step: those of the loop, if one is set. Closing the dialog stops it.
 * @param {Player} player
 * @param {HTMLElement} report
 * @param {HTMLDialogElement} dialog
 * @param {boolean} withCode
 * @returns {Promise<Made>}
 */
async function animate(player, report, dialog, withCode) {
  const { transport } = player;
  const [first, end] = transport.range();
  const [last, before, gif] = [Math.min(end, first + MOST_FRAMES - 1), transport.step, new Gif()];
  try {
    for (let step = first; step <= last && dialog.open; step++) {
      setText(report, `Drawing frame ${step - first + 1} of ${last - first + 1}…`);
      transport.jump(step);
      const canvas = await snapshot(player, 1, withCode);
      const image = penOf(canvas).getImageData(0, 0, canvas.width, canvas.height);
      gif.add(image, FRAME_MS / Number(transport.speed.value));
    }
  } finally {
    transport.jump(before);
  }
  const sentences = [`Saved steps ${first + 1} to ${last + 1}.`];
  if (last < end)
    sentences.push(`A GIF stops at ${MOST_FRAMES} frames; set a loop to choose others.`);
  return { file: dialog.open ? gif.file() : undefined, saved: sentences.join(" ") };
}
