/** @import {Setting, Wish} from "../core/types.js" */
import { button, dropdown, element } from "../core/dom.js";

/** @type {Setting} */
const SEED = { name: "seed", label: "Seed", low: 0, high: 10 ** 9, default: 1 };

/**
 * The dialog that makes up a scenario.
 * @param {HTMLElement} parent
 * @param {Setting[]} settings
 * @param {(wish: Wish) => void} send
 */
export function openGenerate(parent, settings, send) {
  const dialog = element("dialog", { class: "rf-share", "aria-label": "Generate a scenario" });
  const form = element(
    "form",
    { class: "rf-generate" },
    element("h2", {}, "Generate a scenario"),
    ...[...settings, SEED].map(field),
    element("p", {}, "The same seed gives the same scenario."),
    element(
      "div",
      { class: "rf-controls" },
      element("button", { type: "submit", class: "rf-primary" }, "Make it"),
      button("Close", () => dialog.close()),
    ),
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const answers = [...new FormData(form)].map(([name, value]) => [name, String(value)]);
    const { seed, ...typed } = Object.fromEntries(answers);
    send({ type: "generate", seed: Number(seed), settings: typed });
    dialog.close();
  });
  dialog.addEventListener("close", () => dialog.remove());
  dialog.append(form);
  parent.append(dialog);
  dialog.showModal();
}

/** @param {Setting} setting */
function field(setting) {
  const { name, label } = setting;
  if ("options" in setting) {
    const choice = dropdown(
      setting.options.map((option) => [option, option]),
      setting.options[0],
    );
    return element("label", {}, label, Object.assign(choice, { name }));
  }
  const { low: min, high: max, default: value } = setting;
  const range =
    setting === SEED ? "" : ` (${min.toLocaleString("en")} to ${max.toLocaleString("en")})`;
  return element(
    "label",
    {},
    label + range,
    element("input", { type: "number", required: "", name, min, max, value }),
  );
}
