/** @import {Control, Film, Step, ViewChange, Wish} from "../core/types.js" */
import { button, dropdown, element, setText } from "../core/dom.js";

/** Beside the pictures: the lesson's controls, the pseudocode and the counters. */
export class Sidebar {
  /** @param {(wish: Wish) => void} send */
  constructor(send) {
    this.send = send;
    /** @type {Film["code"]} */
    this.code = [];
    /** @type {Film["code"][number] | undefined} */
    this.routine = undefined;
    /** @type {Record<string, string>} */
    this.values = {};
    this.controls = element("div", { class: "rf-controls" });
    this.title = element("div", { class: "rf-routine" });
    this.lines = element("ol");
    this.listing = element("div", { class: "rf-code" }, this.title, this.lines);
    this.counters = element("dl", { class: "rf-counters" });
    this.note = element("p", { class: "rf-note" });
    const label = { role: "group", "aria-label": "Controls and pseudocode", tabindex: 0 };
    this.root = element(
      "div",
      { class: "rf-side", ...label },
      this.controls,
      this.note,
      this.listing,
      this.counters,
    );
  }

  /** @param {Film} film */
  load(film) {
    this.code = film.code;
    setText(this.note, film.note.trim());
    const focused = this.controls
      .querySelector(":scope > :focus-within")
      ?.getAttribute("data-label");
    const made = film.controls.map((control) => this.#control(control));
    for (const [i, each] of made.entries()) each.dataset.label = film.controls[i].label;
    this.controls.replaceChildren(...made);
    if (focused)
      (made.find((each) => each.dataset.label === focused) ?? made[0] ?? this.root).focus();
  }

  /** @param {Step} step */
  show({ line, counters, values }) {
    this.values = values ?? {};
    for (const menu of this.controls.querySelectorAll("select"))
      if (menu.dataset.follows) menu.value = this.values[menu.dataset.follows] ?? menu.value;
    const routine = line && this.code[line[0]];
    this.listing.hidden = !routine;
    if (routine && routine !== this.routine) {
      setText(this.title, routine.title);
      this.lines.replaceChildren(
        ...routine.lines.map((text) =>
          element("li", { style: `--indent: ${text.search(/\S/)}` }, text.trim()),
        ),
      );
    }
    this.routine = routine;
    for (const [i, each] of [...this.lines.children].entries())
      each.ariaCurrent = i === line?.[1] ? "step" : null;
    const marked =
      this.listing.closest("[data-mode=guide]") && this.lines.children[line?.[1] ?? -1];
    if (marked instanceof HTMLElement)
      this.listing.scrollTop =
        marked.offsetTop + (marked.offsetHeight - this.listing.clientHeight) / 2;
    if (this.counters.children.length !== 2 * counters.length) {
      this.counters.replaceChildren(...counters.flatMap(() => [element("dt"), element("dd")]));
    }
    for (const [i, text] of counters.flat().entries()) setText(this.counters.children[i], text);
  }

  /** @param {Control} control */
  #control(control) {
    const { label } = control;
    const stay = "stay" in control && control.stay;
    const look = (/** @type {ViewChange} */ view) => this.send({ type: "view", view, stay });
    switch (control.kind) {
      case "preset":
        return button(label, () => this.send({ type: "example", name: control.example }));
      case "revision":
        return button(label, () => this.send({ type: "revise", name: control.name }));
      case "link":
        return button(label, () => this.send({ type: "page", slug: control.slug }));
      case "button": {
        const carried = () => control.carry.map((key) => [key, this.values[key] ?? null]);
        return button(label, () => look({ ...Object.fromEntries(carried()), ...control.view }));
      }
      case "switch": {
        const input = element("input", { type: "checkbox", role: "switch" });
        input.checked = control.on;
        input.addEventListener("change", () =>
          look({ [control.name]: input.checked ? control.value : null }),
        );
        return element("label", { class: "rf-switch" }, input, label);
      }
      default: {
        const input =
          control.kind === "choice"
            ? dropdown(control.options, control.value)
            : element("input", { type: "text", placeholder: control.hint });
        if (control.kind === "choice" && control.follows) input.dataset.follows = control.name;
        input.addEventListener("change", () =>
          look({ [control.name]: input.value.trim() || null }),
        );
        return element("label", {}, label, input);
      }
    }
  }
}
