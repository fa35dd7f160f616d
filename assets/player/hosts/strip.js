import { button, element, setText } from "../core/dom.js";

/** A line that says what the engine is doing, with its progress or a button. */
export class Strip {
  constructor() {
    this.text = element("span", { "aria-live": "polite" });
    this.bar = element("progress", { "aria-label": "Progress of the engine" });
    this.act = () => {};
    this.button = button("", () => this.act());
    const attributes = { class: "rf-engine", "aria-label": "Engine", hidden: "" };
    this.root = element("aside", attributes, this.text, this.bar, this.button);
  }

  /**
   * A modal dialog, or a full screen, shuts out all else. So the line moves into it.
   * @param {HTMLElement} home
   */
  stayInReach(home) {
    const move = () => {
      const dialog = [...home.querySelectorAll("dialog[open]")].at(-1);
      const place = dialog ?? document.fullscreenElement ?? home;
      if (this.root.parentElement !== place) place.append(this.root);
    };
    new MutationObserver(move).observe(home, { subtree: true, attributeFilter: ["open"] });
    document.addEventListener("fullscreenchange", move);
  }

  /**
   * @param {string} text  With none, the line goes away.
   * @param {{share?: number, offer?: [string, () => void]}} more
   */
  show(text, { share, offer } = {}) {
    this.root.hidden = !text;
    setText(this.text, text);
    this.bar.hidden = share === undefined;
    this.bar.value = share ?? 0;
    this.button.hidden = !offer;
    if (!offer) return;
    setText(this.button, offer[0]);
    this.act = offer[1];
  }
}
