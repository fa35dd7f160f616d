/** @import {Player} from "../core/player.js" */
import { button, download, dropdown, element, setText } from "../core/dom.js";

/** Questions a lesson. engine/course/problems/serving.py has the same limits. */
const MOST = { one: 50, all: 10 };
const FILES = [
  { part: "sheet", label: "Download the sheet", ending: ".html", type: "text/html" },
  { part: "key", label: "Download the key", ending: "-key.html", type: "text/html" },
  { part: "bank", label: "Download for Moodle", ending: "-moodle.xml", type: "application/xml" },
];
const ABOUT =
  "Questions on fresh scenarios, as a sheet to print, a key with reasons, and a Moodle question " +
  "bank. The same seed gives the same set, so keep yours from the class.";

/**
 * A button that opens the dialog, if the host can make problem sets.
 * @param {Player} player
 * @param {import("../core/types.js").Host} host
 * @param {() => void} [before]
 */
export function problemsButton(player, host, before) {
  const open = () => {
    before?.();
    openProblems(player);
  };
  return host.ask ? button("Problem set…", open) : "";
}

/** @param {Player} player */
function openProblems({ host, root }) {
  const dialog = element("dialog", { class: "rf-share", "aria-label": "Problem set" });
  const lessons = dropdown(
    [
      ["one", "This lesson"],
      ["all", "All lessons"],
    ],
    "one",
  );
  const count = element("input", { type: "number", required: "", min: 1, max: MOST.one, value: 6 });
  const seed = element("input", { type: "number", required: "", min: 0, max: 10 ** 9 });
  seed.value = String(Math.floor(Math.random() * 10 ** 6)); // a student could guess a fixed one
  const make = element("button", { type: "submit", class: "rf-primary" }, "Make the set");
  const report = element("p", { "aria-live": "polite" });
  const files = element("div", { class: "rf-controls" });
  const form = element(
    "form",
    { class: "rf-generate" },
    element("h2", {}, "Problem set"),
    element("p", {}, ABOUT),
    element("label", {}, "Lessons", lessons),
    element("label", {}, "Questions a lesson", count),
    element("label", {}, "Seed", seed),
    element(
      "div",
      { class: "rf-controls" },
      make,
      button("Close", () => dialog.close()),
    ),
    report,
    files,
  );
  const settings = () => ({
    all: lessons.value === "all",
    count: Number(count.value),
    seed: Number(seed.value),
  });
  form.addEventListener("input", () => {
    count.max = String(settings().all ? MOST.all : MOST.one);
    files.replaceChildren();
    if (!make.disabled) setText(report, "");
  });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const asked = settings();
    make.disabled = true;
    files.replaceChildren();
    setText(report, "Working… A large set can take a minute or two.");
    /** @type {Record<string, string> | undefined} */
    const made = await host.ask?.({ type: "problems", ...asked });
    make.disabled = false;
    if (JSON.stringify(asked) !== JSON.stringify(settings())) return setText(report, "");
    setText(report, made ? "The set is ready." : "The set could not be made.");
    if (!made) return;
    files.append(...downloads(made, `${asked.all ? "retroforest" : host.slug}-problems`));
    files.querySelector("button")?.focus();
  });
  // The player's own keys would step the film behind the dialog, or answer its question.
  dialog.addEventListener("keydown", (event) => event.stopPropagation());
  dialog.addEventListener("close", () => dialog.remove());
  dialog.append(form);
  root.append(dialog);
  dialog.showModal();
}

/**
 * @param {Record<string, string>} made
 * @param {string} name
 */
function downloads(made, name) {
  return FILES.map(({ part, label, ending, type }) =>
    button(label, () => download(new Blob([made[part]], { type }), name + ending)),
  );
}
