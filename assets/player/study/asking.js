/**
 * @import {Question} from "../core/types.js"
 * @import {Mark} from "./marking.js"
 */
import { button, dropdown, element, setText } from "../core/dom.js";
import { markChoice, markNumber } from "./marking.js";

/** The means to answer one question: its buttons, or a field for a number. */
export class Asking {
  /**
   * Options that are `pictured` are to be clicked there, and share one menu for the keyboard.
   * @param {Question} question
   * @param {(mark: Mark) => void} answered
   * @param {(key: string) => boolean} [pictured]
   */
  constructor(question, answered, pictured = () => false) {
    this.question = question;
    this.answered = answered;
    this.listed = question.options.filter(([key]) => !pictured(key));
    const others = question.options.filter(([key]) => pictured(key));
    this.root = element("div", { class: "rf-options" });
    if (question.typed) this.root.append(this.#field(question.typed));
    if (others.length) this.root.append(this.#menu(others));
    this.root.append(...this.listed.map(([key, text], i) => this.#button(key, text, i + 1)));
  }

  /**
   * Answer with the option that has this key, or this number from 1, if there is one.
   * @param {string | number} choice
   */
  choose(choice) {
    const key = typeof choice === "number" ? this.listed[choice - 1]?.[0] : choice;
    const index = this.question.options.findIndex(([other]) => other === key);
    if (index >= 0) this.answered(markChoice(this.question, index));
  }

  /**
   * @param {string} key
   * @param {string} text
   * @param {number} digit
   */
  #button(key, text, digit) {
    const option = button(text, () => this.choose(key), { class: "rf-option" });
    if (digit > 9) return option;
    option.ariaKeyShortcuts = String(digit);
    option.prepend(element("kbd", { "aria-hidden": "true" }, String(digit)));
    return option;
  }

  /** @param {[string, string][]} options */
  #menu(options) {
    const menu = dropdown([["", "Click, or choose…"], ...options], "");
    menu.ariaLabel = "Your move";
    const move = button("Move", () => this.choose(menu.value));
    return element("div", { class: "rf-typed" }, menu, move);
  }

  /** @param {NonNullable<Question["typed"]>} typed */
  #field(typed) {
    const input = element("input", { type: "text", "aria-label": "Your answer", size: 6 });
    const check = element("button", { type: "submit", class: "rf-primary" }, "Check");
    const hint = element("p", { role: "alert" });
    const form = element("form", { class: "rf-typed", autocomplete: "off" }, input, check, hint);
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const mark = markNumber(typed, input.value);
      if (mark) this.answered(mark);
      else setText(hint, "Type a number, such as 12 or −3.5.");
    });
    return form;
  }
}

/**
 * Replace what a card shows, and keep the keyboard's place in it.
 * @param {HTMLElement} body
 * @param {(HTMLElement | string)[]} parts
 */
export function rewrite(body, parts) {
  const focused = body.contains(document.activeElement);
  body.replaceChildren(...parts);
  const first = (/** @type {Element | null} */ within) =>
    /** @type {HTMLElement | null} */ (within?.querySelector("input, select, button"));
  if (focused) (first(body) ?? first(body.parentElement))?.focus({ preventScroll: true });
}
