import { button, element } from "../core/dom.js";

/** What the player has to say, in a corner beside the pictures. */
export class Messages {
  constructor() {
    this.passing = element("div", { class: "rf-passing" });
    /** @type {Map<string, HTMLElement>} */
    this.warnings = new Map();
    this.root = element("div", { class: "rf-messages" }, this.passing);
  }

  /**
   * Put up an error and notices, in place of any earlier ones.
   * @param {string} error
   * @param {string[]} notices
   * @param {string[]} doubts
   */
  tell(error, notices, doubts = []) {
    const doubted = ["⚠ The file may be misread.", ...doubts];
    this.passing.replaceChildren(
      ...(error ? [message([error], { class: "rf-error", role: "alert" })] : []),
      ...(doubts.length ? [message(doubted, { class: "rf-error", role: "alert" })] : []),
      ...(notices.length ? [message(notices, { class: "rf-notice", role: "note" })] : []),
    );
  }

  /**
   * Say that something is amiss, until that ends or the user dismisses it. It is said once.
   * @param {string} topic
   * @param {string} text  Empty when all is well again.
   */
  warn(topic, text) {
    if (!text) {
      this.warnings.get(topic)?.remove();
      this.warnings.delete(topic);
    } else if (!this.warnings.has(topic)) {
      const made = message([text], { class: "rf-error", role: "alert" });
      this.warnings.set(topic, made);
      this.root.prepend(made);
    }
  }
}

/**
 * @param {string[]} texts
 * @param {Record<string, string>} attributes
 */
function message(texts, attributes) {
  const paragraphs = texts.map((text) => element("p", {}, text));
  const made = element("div", attributes, element("div", {}, ...paragraphs));
  made.append(button("✕", () => made.remove(), { "aria-label": "Dismiss" }));
  return made;
}
