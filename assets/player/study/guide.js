/** @import {Film, GuideData} from "../core/types.js" */
import { button, element, setText } from "../core/dom.js";
import { progressOf } from "./progress.js";

/** A lesson's guided path. Each section sets the player to the moment that it explains. */
export class Guide {
  /**
   * @param {string} slug
   * @param {import("./study.js").Remember} remember
   * @param {(film: Film, step: number) => void} play
   * @param {() => void} finish
   */
  constructor(slug, remember, play, finish) {
    this.remember = remember;
    this.slug = slug;
    this.play = play;
    /** @type {GuideData | undefined} */
    this.data = undefined;
    this.index = 0;
    this.title = element("h2");
    this.text = element("div", { class: "rf-prose" });
    this.place = element("span");
    this.back = button("Back", () => this.#turn(this.index - 1));
    this.next = button("Continue", () => (this.#isLast() ? finish() : this.#turn(this.index + 1)), {
      class: "rf-primary",
    });
    const reading = element(
      "div",
      { class: "rf-reading", "aria-live": "polite", tabindex: 0 },
      this.title,
      this.text,
    );
    const turning = element("div", { class: "rf-turning" }, this.back, this.place, this.next);
    this.root = element("div", { class: "rf-card rf-guide-card" }, reading, turning);
  }

  /**
   * Go on at the first section that is unread, or else where the reader was.
   * @param {GuideData} data
   */
  open(data) {
    const { read } = progressOf(this.slug);
    const unread = data.sections.findIndex(({ id }) => !read.includes(id));
    const index = this.data ? this.index : Math.max(0, unread - 1);
    this.data = data;
    this.#turn(index);
  }

  #isLast() {
    return this.index + 1 === this.data?.sections.length;
  }

  /** @param {number} index */
  #turn(index) {
    if (!this.data || index < 0) return;
    const { sections, films } = this.data;
    const { id, title, html, film, step } = sections[index];
    this.index = index;
    setText(this.title, title);
    // The course's own Markdown, rendered with raw HTML turned off. No user's text is in it.
    this.text.innerHTML = html;
    this.title.parentElement?.scrollTo(0, 0);
    setText(this.place, `${index + 1} of ${sections.length}`);
    setText(this.next, this.#isLast() ? "Try the questions" : "Continue");
    this.back.ariaDisabled = String(!index);
    const read = [...progressOf(this.slug).read, id];
    this.remember({ read, guide: sections.every((section) => read.includes(section.id)) });
    this.play(films[film], step);
  }
}
