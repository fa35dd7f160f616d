/** @import {Field, Form, Retreat, Wish} from "../core/types.js" */
import { button, dropdown, element } from "../core/dom.js";

const WIDEST = 20;

/** The form for a lesson's operations. Typing and clicking on nodes fill the same fields. */
export class Editor {
  /**
   * @param {(wish: Wish) => void} send
   * @param {(picks: string[], form?: string) => void} showPicks
   */
  constructor(send, showPicks) {
    this.send = send;
    this.showPicks = showPicks;
    /** @type {Form[]} */
    this.forms = [];
    /** @type {Form | undefined} */
    this.form = undefined;
    /** @type {{field: Field, input: HTMLInputElement | HTMLSelectElement, typed: boolean}[]} */
    this.inputs = [];
    /** @type {Record<string, string>} What the current step suggests. */
    this.values = {};
    /** Whether the user has begun on the next operation since the last was sent. */
    this.begun = false;
    this.chooser = element("span", { class: "rf-operation" });
    this.fields = element("form", { class: "rf-form", autocomplete: "off" });
    this.fields.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#submit();
    });
    this.prompt = element("span", { "aria-live": "polite" });
    /** @type {Record<Retreat, HTMLButtonElement>} */
    this.retreats = {
      undo: button("Undo", () => send({ type: "undo" })),
      redo: button("Redo", () => send({ type: "redo" })),
      reset: button("Reset", () => send({ type: "reset" })),
    };
    this.root = element(
      "div",
      { class: "rf-editor" },
      this.chooser,
      this.fields,
      element("div", { class: "rf-prompt" }, this.prompt),
      ...Object.values(this.retreats),
    );
  }

  /** @param {string[]} can  Which of undo, redo and reset are possible. */
  allow(can) {
    for (const [type, each] of Object.entries(this.retreats)) each.disabled = !can.includes(type);
  }

  /** @param {Form[]} forms */
  load(forms) {
    this.root.hidden = !forms.length;
    if (!forms.length) return this.showPicks([]);
    const shape = (/** @type {Form[]} */ list) =>
      JSON.stringify(list, ["op", "fields", "name", "width", "options"]);
    const same = shape(forms) === shape(this.forms);
    this.forms = forms;
    this.form = forms.find(({ op }) => op === this.form?.op) ?? forms[0];
    if (same) {
      for (const [i, each] of this.inputs.entries()) each.field = this.form.fields[i];
      return;
    }
    const choice = dropdown(
      forms.map(({ op, label }) => [op, label]),
      this.form?.op ?? "",
    );
    choice.addEventListener("change", () => this.#turnTo(this.forms[choice.selectedIndex]));
    this.chooser.replaceChildren(forms.length > 1 ? element("label", {}, "Operation", choice) : "");
    this.#build();
  }

  /**
   * Offer a step's values in the fields that the user has not typed in.
   * @param {Record<string, string>} values
   */
  suggest(values) {
    this.values = values;
    for (const { field, input, typed } of this.inputs) {
      if (field.kind === "text" && !typed) input.value = values[field.name] ?? field.value;
    }
    this.#fit();
  }

  /**
   * Put what was clicked in the form. A click on an edge turns to the form that takes one.
   * Return whether any form takes it.
   * @param {string} text
   * @param {"pick" | "edge"} kind
   */
  pick(text, kind) {
    const takes = (/** @type {Form | undefined} */ form) =>
      form?.fields.some((field) => field.kind === kind);
    if (!takes(this.form)) {
      const form = this.forms.find(takes);
      if (!form) return false;
      this.#turnTo(form);
      // The user did not choose this operation, so they confirm it.
      this.#picks()[0].value = text;
      const complete = this.inputs.length === 1;
      (complete ? this.fields.querySelector("button") : this.#picks()[0])?.focus();
      this.#changed();
      return true;
    }
    const picks = this.#picks();
    if (picks.every((input) => input.value)) for (const input of picks) input.value = "";
    /** @type {HTMLInputElement} */ (picks.find((input) => !input.value)).value = text;
    this.#changed();
    if (picks.some((input) => !input.value)) return true;
    const next = this.inputs.find(({ field }) => field.kind === "text")?.input;
    if (next instanceof HTMLInputElement) next.select();
    // A click on an edge may be meant to correct it, so that never sends an operation.
    else if (kind === "edge") this.fields.querySelector("button")?.focus();
    else this.#submit();
    return true;
  }

  /** Go back to the first of the forms. */
  turnToFirst() {
    if (this.forms.length) this.#turnTo(this.forms[0]);
  }

  /** The last operation has been taken. */
  sent() {
    if (!this.begun) this.clear();
  }

  /** Empty the form. Return whether it named any node. */
  clear() {
    const named = this.#picks().some((input) => input.value);
    for (const input of this.#picks()) input.value = "";
    for (const each of this.inputs) each.typed = false;
    this.suggest(this.values);
    this.#changed();
    return named;
  }

  /** @param {Form} form */
  #turnTo(form) {
    this.form = form;
    for (const choice of this.chooser.querySelectorAll("select")) choice.value = form.op;
    this.#build();
  }

  #picks() {
    return this.inputs.filter(({ field }) => field.kind !== "text").map(({ input }) => input);
  }

  #build() {
    this.inputs = (this.form?.fields ?? []).map((field) => {
      const each = {
        field,
        input: field.options.length
          ? dropdown([["", ""], ...field.options], "")
          : element("input", { type: "text", spellcheck: "false" }),
        typed: false,
      };
      each.input.addEventListener("input", () => {
        each.typed = true;
        this.#changed();
      });
      return each;
    });
    const submit = element(
      "button",
      { type: "submit", class: "rf-primary" },
      this.form?.label ?? "",
    );
    this.fields.replaceChildren(
      ...this.inputs.map(({ field, input }) => element("label", {}, field.label, input)),
      submit,
    );
    this.clear();
  }

  /**
   * A field grows with its text. It does not shrink again, so that a drag moves no button.
   * A long name scrolls in its field sooner than push a button onto another row.
   */
  #fit() {
    for (const { field, input } of this.inputs) {
      const letters = field.options.length ? 0 : Math.min(WIDEST, input.value.length);
      const least = Math.max(field.width, Number(input.dataset.width ?? 0));
      const resize = (/** @type {number} */ width) => {
        input.dataset.width = String(width);
        input.style.width = `calc(${width}ch + 24px)`;
      };
      resize(least);
      if (letters <= least) continue;
      const height = () => this.root.parentElement?.offsetHeight ?? 0;
      const before = height();
      resize(letters);
      if (field.kind === "pick" && height() > before) resize(least);
    }
  }

  #changed() {
    this.#fit();
    this.begun = true;
    const picks = this.#picks().map((input) => input.value.trim());
    const filled = picks.filter(Boolean).length;
    let prompt = ["", "or click it", "or click them"][picks.length];
    if (this.inputs.some(({ field }) => field.kind === "edge")) prompt = "or click it";
    if (filled) prompt = filled < picks.length ? "Now the other." : "Enter confirms.";
    this.prompt.textContent = prompt;
    const edges = this.inputs.some(({ field }) => field.kind === "edge");
    this.showPicks(picks.filter(Boolean), edges ? "edge" : "node");
  }

  #submit() {
    this.begun = false;
    const fields = Object.fromEntries(
      this.inputs.map(({ field, input }) => [field.name, input.value]),
    );
    if (this.form?.asks) {
      this.send({ type: "view", view: fields, stay: true });
      this.clear();
      return;
    }
    this.send({
      type: "edit",
      operation: { ...fields, op: this.form?.op ?? "" },
      keep: this.values.keep,
    });
  }
}
