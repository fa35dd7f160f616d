/**
 * @import {Given, Host} from "../core/types.js"
 * @import {Understood} from "./understood.js"
 */
import { button, element } from "../core/dom.js";
import { Choosers } from "./choosers.js";
import { refusal, shown } from "./understood.js";

/** engine/scenario/limits.py has the same limit. */
const MOST_MB = 10;
const TYPING_MS = 350;
const EXAMPLE = "source,target,weight,time\nA,B,4,1\nB,C,2.5,2";
const KINDS =
  "A table, a workbook, a distance matrix, GraphML, GEXF, GML, DOT, JSON and more, or a saved " +
  `scenario. Up to ${MOST_MB} MB and 25,000 edges.`;

/** The dialog that opens a file. It shows what was understood, and replaces nothing until asked. */
export class OpenDialog {
  /**
   * @param {HTMLElement} parent
   * @param {Required<Pick<Host, "send" | "ask">>} host
   * @param {boolean} graphs  Whether the lesson takes graphs, and not only its own scenarios.
   */
  constructor(parent, host, graphs) {
    this.host = host;
    this.file = element("input", { type: "file" });
    this.places = element("input", { type: "file" });
    this.text = element("textarea", { placeholder: EXAMPLE, rows: 4, spellcheck: "false" });
    this.choosers = new Choosers(() => this.#read());
    this.result = element("div", { class: "rf-understood", "aria-live": "polite" });
    this.turn = 0;
    this.typing = 0;
    /** Whether the latest reading gave no answer, as when it was stopped. */
    this.unread = false;
    /** @type {Promise<Given | undefined> | undefined} What the latest reading found fit to open. */
    this.fit = undefined;
    const inputs = graphs
      ? [
          element("label", {}, "A graph file", this.file, element("small", {}, KINDS)),
          element("label", { class: "rf-paste" }, "Or paste the edges", this.text),
          element("label", {}, "Vertex positions, if they are in a file of their own", this.places),
        ]
      : [element("label", {}, "A saved scenario", this.file)];
    this.dialog = element(
      "dialog",
      { class: "rf-share rf-open", "aria-label": "Open a file" },
      element("h2", {}, "Open a file"),
      element(
        "div",
        { class: "rf-open-body" },
        element("div", { class: "rf-inputs" }, ...inputs),
        this.result,
        this.choosers.root,
      ),
      element(
        "div",
        { class: "rf-controls" },
        button("Show it", () => this.#confirm(), { class: "rf-primary" }),
        button("Close", () => this.dialog.close()),
      ),
    );
    this.#listen();
    parent.append(this.dialog);
    this.dialog.showModal();
  }

  #listen() {
    const { dialog, file, text } = this;
    const chosen = () => {
      text.value = "";
      this.choosers.reset();
      this.#read();
    };
    file.addEventListener("change", chosen);
    // Choosing the same file again counts as no change.
    file.addEventListener("cancel", () => this.unread && this.#read());
    this.places.addEventListener("cancel", () => this.unread && this.#read());
    this.places.addEventListener("change", () => this.#read());
    text.addEventListener("input", () => {
      if (file.value || !text.value) this.choosers.reset();
      file.value = "";
      dialog.ariaBusy = "true";
      clearTimeout(this.typing);
      this.typing = setTimeout(() => this.#read(), TYPING_MS);
    });
    dialog.addEventListener("dragover", (event) => event.preventDefault());
    dialog.addEventListener("drop", (event) => {
      if (!event.dataTransfer?.files.length || event.target === this.places) return;
      event.preventDefault();
      file.files = event.dataTransfer.files;
      chosen();
    });
    // The player's own keys would step the film behind the dialog.
    dialog.addEventListener("keydown", (event) => event.stopPropagation());
    dialog.addEventListener("close", () => dialog.remove());
  }

  #read() {
    clearTimeout(this.typing);
    this.typing = 0;
    this.fit = this.#reading(++this.turn);
  }

  /** @param {number} turn  A later one overtakes it. */
  async #reading(turn) {
    this.dialog.ariaBusy = "true";
    if (this.unread || !this.result.children.length)
      this.result.replaceChildren(element("p", {}, "Reading…"));
    this.unread = false;
    /** @type {Given | undefined} */
    let given;
    /** @type {Understood | undefined} */
    let understood;
    let fault = "The file was not read. Choose it again.";
    try {
      given = await this.#given();
      understood = given && (await this.host.ask({ type: "read", given }));
    } catch (error) {
      if (error instanceof RangeError) fault = error.message;
      given = { name: "", file: "", text: "", places: "", options: {} };
    }
    if (turn !== this.turn) return undefined;
    this.dialog.ariaBusy = "false";
    this.unread = Boolean(given && !understood);
    this.result.replaceChildren(
      ...(understood ? shown(understood) : given ? [refusal(fault)] : []),
    );
    this.choosers.load(understood);
    return understood && !understood.error ? given : undefined;
  }

  /** @returns {Promise<Given | undefined>} */
  async #given() {
    const [file, places, text] = [this.file.files?.[0], this.places.files?.[0], this.text.value];
    if (!file && !places && !text.trim()) return undefined;
    if ([file, places, new Blob([text])].some((each) => each && each.size > MOST_MB * 2 ** 20))
      throw new RangeError(`The file is larger than the limit of ${MOST_MB} MB.`);
    return {
      name: file?.name ?? "",
      file: await inBase64(file),
      text,
      places: await inBase64(places),
      options: this.choosers.values(),
    };
  }

  async #confirm() {
    if (this.typing) this.#read();
    const given = await this.fit;
    if (!this.dialog.open) return;
    if (given) {
      this.host.send({ type: "open", given });
      this.dialog.close();
    } else if (!this.result.children.length) {
      this.result.append(
        element("p", { class: "rf-verdict", role: "alert" }, "Choose a file first."),
      );
    }
  }
}

/**
 * @param {File | undefined} file
 * @returns {Promise<string>}
 */
function inBase64(file) {
  return new Promise((resolve, reject) => {
    if (!file?.size) return resolve("");
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^.*,/, ""));
    reader.onerror = reject;
    reader.readAsDataURL(file);
  });
}
