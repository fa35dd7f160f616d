/** @import {Claim, Proof, Wish} from "../core/types.js" */
import { dropdown, element, setText } from "../core/dom.js";

/** The card that chooses one of a lesson's proofs, and states what it proves. */
export class ProofCard {
  /** @param {(wish: Wish) => void} send */
  constructor(send) {
    /** @type {Proof[]} */
    this.proofs = [];
    this.menu = dropdown([], "");
    this.menu.ariaLabel = "Proof";
    this.open = () => send({ type: "view", view: { proof: this.menu.value } });
    this.close = () => send({ type: "view", view: { proof: null } });
    this.menu.addEventListener("change", this.open);
    this.statement = element("div", { class: "rf-prose" });
    const dare = element("p", { class: "rf-tally" }, "Edit the scenario, and try to break it.");
    this.root = element("div", { class: "rf-card" }, this.menu, this.statement, dare);
  }

  /**
   * Return whether `id` is that of a proof.
   * @param {Proof[]} proofs
   * @param {string | undefined} id
   */
  show(proofs, id) {
    if (!this.menu.length)
      this.menu.append(...proofs.map(({ id, title }) => new Option(title, id)));
    const proof = proofs.find((each) => each.id === id);
    if (!proof) return false;
    this.menu.value = proof.id;
    this.statement.innerHTML = proof.html; // the course's own text
    return true;
  }
}

/** A step's claim in symbols, beside the same claim in the numbers of this run. */
export class ClaimStrip {
  constructor() {
    this.symbols = element("div", { class: "rf-symbols" });
    this.numbers = element("span");
    this.verdict = element("b");
    const run = element("div", { class: "rf-numbers" }, this.numbers, this.verdict);
    this.root = element("div", { class: "rf-claim", hidden: "" }, this.symbols, run);
  }

  /** @param {Claim | undefined} claim */
  show(claim) {
    this.symbols.innerHTML = claim?.symbols ?? ""; // the course's own formula: see film/claim.py
    setText(this.numbers, claim ? `In this run: ${claim.numbers}` : "");
    setText(this.verdict, claim ? (claim.holds ? "✓ holds" : "✗ fails") : "");
    this.verdict.dataset.holds = String(claim?.holds);
  }
}
