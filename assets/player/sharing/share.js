/** @import {Player} from "../core/player.js" */
import { button, download, element, setText } from "../core/dom.js";
import { Gif } from "./gif.js";
import { snapshot } from "./snapshot.js";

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
  /** @type {(label: string, name: string, make: () => Promise<Blob | null | undefined>) => HTMLElement} */
  const offer = (label, name, make) =>
    button(label, async () => {
      if (dialog.ariaBusy === "true") return;
      dialog.ariaBusy = "true";
      setText(report, "Working…");
      try {
        const file = await make();
        if (file) download(file, name);
        if (report.textContent === "Working…") setText(report, `Saved ${name}.`);
      } catch {
        setText(report, `This browser could not make ${name}.`);
      }
      dialog.ariaBusy = "false";
    });
  const files = [
    offer("This step as an image", `${host.slug}-step-${transport.step + 1}.png`, async () => {
      const canvas = await snapshot(player, 2);
      return new Promise((made) => canvas.toBlob(made));
    }),
    offer("The film as a GIF", `${host.slug}.gif`, () => animate(player, report, dialog)),
  ];
  const { page, link, scenarioFile } = host;
  if (page && film)
    files.unshift(
      offer("The film as one HTML file", `${host.slug}.html`, () => page(film, transport.step)),
    );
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
    files.unshift(offer("The scenario file", `${host.slug}.json`, scenarioFile));
  }
  dialog.append(
    element("div", { class: "rf-controls" }, ...files),
    report,
    button("Close", () => dialog.close()),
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
 */
async function animate(player, report, dialog) {
  const { transport } = player;
  const [first, end] = transport.range();
  const [last, before, gif] = [Math.min(end, first + MOST_FRAMES - 1), transport.step, new Gif()];
  for (let step = first; step <= last && dialog.open; step++) {
    setText(report, `Drawing frame ${step - first + 1} of ${last - first + 1}…`);
    transport.jump(step);
    const canvas = await snapshot(player, 1);
    const image = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height);
    if (image) gif.add(image, FRAME_MS / Number(transport.speed.value));
  }
  transport.jump(before);
  const rest =
    last < end ? ` A GIF stops at ${MOST_FRAMES} frames; set a loop to choose others.` : "";
  setText(report, `Saved steps ${first + 1} to ${last + 1}.${rest}`);
  return dialog.open ? gif.file() : undefined;
}
