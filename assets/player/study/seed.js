import { button, element } from "../core/dom.js";

/** The number from which questions, a task or a challenge are made, so that a class can share them. */
export class Seed {
  /** @param {() => void} changed */
  constructor(changed) {
    this.input = element("input", { type: "text", inputmode: "numeric", value: 1, size: 3 });
    this.input.addEventListener("change", changed);
    this.root = element("label", { class: "rf-seed" }, "Seed", this.input);
  }

  get value() {
    return Math.abs(Number.parseInt(this.input.value, 10) || 0) % 1e9;
  }

  set value(seed) {
    this.input.value = String(seed);
  }

  /**
   * A button that goes on to the next seed.
   * @param {string} text
   * @param {() => void} then
   */
  next(text, then) {
    return button(text, () => {
      this.value += 1;
      then();
    });
  }
}
