/**
 * @import {Film, Section, Wish} from "../core/types.js"
 * @import {Study} from "./study.js"
 */
import { button, element, setText } from "../core/dom.js";
import { Asking } from "./asking.js";

const NEEDS_ENGINE = "This page only plays films. The Retroforest app lets you do it.";

/** What a section of the guide asks the student to do. It notices when that is done. */
export class Errand {
  /** @param {Study} study */
  constructor(study) {
    this.study = study;
    this.player = study.player;
    /** @type {Section | undefined} The section whose errand is open. */
    this.section = undefined;
    /** @type {Asking | undefined} */
    this.asking = undefined;
    this.text = element("div", { class: "rf-prose" });
    this.means = element("div");
    this.verdict = element("p");
    this.root = element(
      "div",
      { class: "rf-errand", "aria-live": "polite", tabindex: 0 },
      this.text,
      this.verdict,
      this.means,
    );
  }

  /**
   * Show the section's moment, and set its errand.
   * @param {Section} section
   * @param {Film} film
   */
  begin(section, film) {
    const { errand } = section;
    const forms = (this.study.host.ask && errand?.forms) || [];
    this.end();
    this.player.play(forms.length ? { ...film, forms } : film, section.step);
    if (forms.length) this.player.editing.form.turnToFirst();
    this.root.hidden = !errand;
    if (!errand) return;
    this.section = section;
    this.root.dataset.done = "false";
    this.text.innerHTML = errand.html; // the course's own text
    if (errand.kind === "edit" && !forms.length) this.#tell("", NEEDS_ENGINE);
    this.shown(section.step);
  }

  end() {
    this.section = undefined;
    this.#putAway();
    this.#tell("", "");
  }

  /** @param {number} step */
  shown(step) {
    const { errand, step: cue } = this.section ?? {};
    if (errand?.kind === "reach" && step === errand.step) this.#done("");
    if (!errand?.question || cue === undefined) return;
    this.#putAway();
    if (step !== cue) {
      this.means.append(button("Back to the question", () => this.player.transport.go(cue)));
      return;
    }
    const { question } = errand;
    this.asking = new Asking(question, ({ right, reason }) => {
      if (!right) return this.#tell("rf-wrong", `✗ Not quite. ${reason}`);
      this.#done(question.why);
      this.player.transport.go(cue + 1);
    });
    this.study.cover(question);
    this.means.append(this.asking.root);
    setText(this.player.sentence, question.prompt);
  }

  /**
   * Each try is made on the section's own example, and none reaches the user's scenario.
   * @param {Wish & {type: "edit"}} edit
   */
  async attempt({ operation }) {
    const { section } = this;
    if (!section?.errand?.forms) return;
    /** @type {{film: Film, done: boolean, verdict: string} | undefined} */
    const reply = await this.study.host.ask?.({ type: "try", section: section.id, operation });
    if (!reply || section !== this.section) return;
    const { film, done, verdict } = reply;
    this.player.editing.drop();
    this.player.play({ ...film, forms: done ? [] : section.errand.forms }, film.start);
    if (done) this.#done(verdict);
    else this.#tell("rf-wrong", `✗ ${verdict} Try another: each try starts from the example.`);
    this.player.runOn();
  }

  /** @param {string} verdict */
  #done(verdict) {
    this.text.innerHTML = this.section?.errand?.after ?? "";
    this.end();
    this.root.dataset.done = "true";
    this.#tell("", `✓ Done. ${verdict}`);
  }

  #putAway() {
    if (this.means.contains(document.activeElement)) this.root.focus();
    this.asking = undefined;
    this.means.replaceChildren();
    this.study.cover();
  }

  /**
   * @param {string} look
   * @param {string} text
   */
  #tell(look, text) {
    this.verdict.className = look;
    setText(this.verdict, text);
    this.root.scrollTo(0, 0);
  }
}
