/**
 * @import {Host, State} from "../core/types.js"
 * @import {Shelf} from "../hosts/shelf.js"
 * @import {Group} from "./menu.js"
 */
import { button, download, element, setText } from "../core/dom.js";
import { OpenDialog } from "../files/open.js";
import { openGenerate } from "./generate.js";
import { menu } from "./menu.js";

/** The lesson's heading, the scenario's title, and the ways to get another scenario. */
export class Toolbar {
  /**
   * @param {Required<Pick<Host, "send" | "ask">>} host
   * @param {Shelf} shelf
   * @param {() => Promise<Blob>} file  Makes the scenario file.
   */
  constructor(host, shelf, file) {
    const { send } = host;
    this.send = send;
    this.shelf = shelf;
    /** @type {State | undefined} */
    this.state = undefined;
    this.heading = element("h1");
    this.hint = element("p");
    this.title = element("input", {
      type: "text",
      class: "rf-title",
      "aria-label": "Title of the scenario",
    });
    this.title.addEventListener("change", () =>
      send({ type: "retitle", title: this.title.value, stay: true }),
    );
    this.lend = menu("Take to", () => this.#takers());
    this.borrow = button("Use my graph", () => this.#borrow());
    this.borrow.title = "Bring the graph of the timeline and the other graph lessons here";
    this.tools = element(
      "div",
      { class: "rf-tools" },
      this.title,
      menu("Examples", () => this.#scenarios()),
      button("Generate", () => openGenerate(this.root, this.state?.lesson.settings ?? [], send)),
      button("Open file", () => new OpenDialog(this.root, host, this.#takesGraphs())),
      button("Save", async () => download(await file(), this.#fileName())),
      this.lend,
      this.borrow,
    );
    const lesson = element("div", { class: "rf-lesson" }, this.heading, this.hint);
    this.root = element("div", { class: "rf-toolbar", hidden: "" }, lesson, this.tools);
  }

  /** @param {State} state */
  load(state) {
    const { lesson, scenario } = state;
    const typing = document.activeElement === this.title && !state.error;
    if (!typing || scenario.title !== this.state?.scenario.title) this.title.value = scenario.title;
    this.state = state;
    this.root.hidden = false;
    setText(this.heading, lesson.title);
    setText(this.hint, lesson.hint);
    this.title.placeholder = scenario.title || "Untitled";
    this.title.title = `${scenario.title}\nType here to give the scenario a title.`;
    this.lend.hidden = !lesson.lends.length;
    this.borrow.hidden = !lesson.borrows;
  }

  /**
   * @param {string | undefined} title  Of the scenario on screen, while that is not the user's.
   * @param {import("../core/types.js").Mode} mode
   */
  name(title, mode) {
    if (title === undefined && !this.title.readOnly) return;
    const use = mode === "guide" ? "Guide" : "Practice";
    this.title.readOnly = title !== undefined;
    this.title.value =
      title === undefined ? (this.state?.scenario.title ?? "") : `${use}: ${title}`;
    this.title.placeholder = this.title.value;
  }

  #takesGraphs() {
    return this.state?.lesson.kind === "graph" || Boolean(this.state?.lesson.borrows);
  }

  #fileName() {
    const words = this.state?.scenario.title.toLowerCase().match(/[\p{L}\p{N}]+/gu);
    return `${words?.join("-") ?? "scenario"}.json`;
  }

  #borrow() {
    this.send({ type: "borrow", text: this.shelf.latest({ slug: "", kind: "graph" })?.text ?? "" });
  }

  /** @returns {Group[]} */
  #takers() {
    const options = (this.state?.lesson.lends ?? []).map(([slug, label]) => ({
      label,
      choose: () => this.send({ type: "page", slug, borrowing: true }),
    }));
    return [{ heading: "Go on with this graph in", options }];
  }

  /** @returns {Group[]} */
  #scenarios() {
    if (!this.state) return [];
    const { lesson, scenario } = this.state;
    const examples = lesson.examples.map(([name, label]) => ({
      label,
      choose: () => this.send({ type: "example", name }),
    }));
    const recent = this.shelf.recent(lesson.kind).map(({ title, operations, saved, text }) => {
      const when = new Date(saved).toLocaleString("en-GB", {
        dateStyle: "medium",
        timeStyle: "short",
      });
      const size = `${operations.toLocaleString("en")} ${operations === 1 ? "operation" : "operations"}`;
      return {
        label: title || "Untitled",
        detail: text === scenario.text ? `${size} · on screen` : `${size} · ${when}`,
        choose: () => this.send({ type: "restore", text }),
      };
    });
    const forget = () => {
      if (confirm("Forget the recent scenarios in this list, but for the one on screen?"))
        this.shelf.forgetAllBut(lesson.kind, scenario.text);
    };
    const tidying = recent.length
      ? [{ label: "Forget the others…", detail: "", choose: forget }]
      : [];
    return [
      { heading: "Examples", options: examples },
      { heading: "Your recent scenarios", options: [...recent, ...tidying] },
    ];
  }
}
