/** @import {Player} from "../core/player.js" */
import { button, download, dropdown, element, setText } from "../core/dom.js";

/** @type {[string, string][]} */
const FORMATS = [
  ["csv", "CSV"],
  ["graphml", "GraphML"],
  ["gexf", "Dynamic GEXF"],
];
/** @type {[string, string][]} */
const PARTS = [
  ["graph", "Every edge, with its times"],
  ["forest", "The minimum spanning forest"],
];

/**
 * The dialog that saves the user's graph, or its forest, for other tools.
 * @param {Player} player
 */
export function openSaveGraph({ host, root, film, transport }) {
  const dialog = element("dialog", { class: "rf-share", "aria-label": "Graph file" });
  const [part, format] = [dropdown(PARTS, "graph"), dropdown(FORMATS, "csv")];
  const value = film?.steps[transport.step].values?.time ?? "";
  const at = element("input", { type: "text", placeholder: "the end", value });
  const when = element("label", { hidden: "" }, "Forest at time", at);
  const report = element("p", { "aria-live": "polite" });
  const form = element(
    "form",
    { class: "rf-generate rf-wide" },
    element("h2", {}, "Graph file"),
    element("p", {}, "For a spreadsheet, networkx or Gephi."),
    element("label", {}, "What to save", part),
    when,
    element("label", {}, "Format", format),
    element(
      "div",
      { class: "rf-controls" },
      element("button", { type: "submit", class: "rf-primary" }, "Download"),
      button("Close", () => dialog.close()),
    ),
    report,
  );
  part.addEventListener("change", () => {
    when.hidden = part.value !== "forest";
  });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const name = `${part.value}.${format.value}`;
    setText(report, "Working…");
    /** @type {{text?: string, error?: string} | undefined} */
    const made = await host.ask?.({
      type: "graph_file",
      form: format.value,
      forest: part.value === "forest",
      at: at.value,
    });
    if (made?.text) download(new Blob([made.text]), name);
    setText(report, made?.text ? `Saved ${name}.` : (made?.error ?? "The file could not be made."));
  });
  // The player's own keys would step the film behind the dialog.
  dialog.addEventListener("keydown", (event) => event.stopPropagation());
  dialog.addEventListener("close", () => dialog.remove());
  dialog.append(form);
  root.append(dialog);
  dialog.showModal();
}
