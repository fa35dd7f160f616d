/**
 * @import {GuideData} from "../core/types.js"
 * @import {Study} from "./study.js"
 */
import { button, download, element, setText } from "../core/dom.js";
import { Errand } from "./errand.js";
import { progressOf } from "./progress.js";
import { explainTerms } from "./terms.js";

/** A lesson's guided path. Each section sets the player to the moment that it explains. */
export class Guide {
  /** @param {Study} study */
  constructor(study) {
    this.study = study;
    /** @type {GuideData | undefined} */
    this.data = undefined;
    this.index = 0;
    this.errand = new Errand(study);
    this.title = element("h2");
    this.text = element("div", { class: "rf-prose" });
    this.place = element("span");
    this.back = button("Back", () => this.#turn(this.index - 1));
    const onward = () => (this.#isLast() ? study.turnTo("predict") : this.#turn(this.index + 1));
    this.next = button("Continue", onward, { class: "rf-primary" });
    this.reading = element(
      "div",
      { class: "rf-reading", "aria-live": "polite", tabindex: 0 },
      this.title,
      this.text,
    );
    const notes = notesLink(study.host);
    const turning = element(
      "div",
      { class: "rf-turning" },
      this.back,
      this.place,
      notes,
      this.next,
    );
    const parts = [this.reading, this.errand.root, turning];
    this.root = element("div", { class: "rf-card rf-guide-card" }, ...parts);
    explainTerms(this.root, (id) => this.data?.terms[id]);
  }

  /**
   * Go on at the first section that is unread, or else where the reader was.
   * @param {GuideData} data
   */
  open(data) {
    const { read } = progressOf(this.study.host.slug);
    const unread = data.sections.findIndex(({ id }) => !read.includes(id));
    const index = this.data ? this.index : Math.max(0, unread - 1);
    this.data = data;
    this.#turn(index);
  }

  end() {
    this.errand.end();
  }

  /** @param {string | number} choice */
  choose(choice) {
    this.errand.asking?.choose(choice);
  }

  /** @param {number} step */
  shown(step) {
    this.errand.shown(step);
  }

  #isLast() {
    return this.index + 1 === this.data?.sections.length;
  }

  /** @param {number} index */
  #turn(index) {
    if (!this.data || index < 0) return;
    const { sections, films } = this.data;
    const section = sections[index];
    this.index = index;
    setText(this.title, section.title);
    // The course's own Markdown, rendered with raw HTML turned off. No user's text is in it.
    this.text.innerHTML = section.html;
    this.reading.scrollTo(0, 0);
    setText(this.place, `${index + 1} of ${sections.length}`);
    setText(this.next, this.#isLast() ? "Try the questions" : "Continue");
    this.back.ariaDisabled = String(!index);
    const read = [...progressOf(this.study.host.slug).read, section.id];
    this.study.remember({ read, guide: sections.every(({ id }) => read.includes(id)) });
    this.errand.begin(section, films[section.film]);
  }
}

/**
 * The way to the lecture notes. Where they have no address, they are saved as a file.
 * @param {import("../core/types.js").Host} host
 */
function notesLink({ notes, slug }) {
  if (!notes) return "";
  if (typeof notes === "string")
    return element("a", { href: notes, target: "_blank" }, "Lecture notes");
  const name = `${slug}-notes.html`;
  const link = element("a", { href: name, title: "Save them as one HTML file" }, "Lecture notes");
  link.addEventListener("click", async (event) => {
    event.preventDefault();
    download(new Blob([await notes()], { type: "text/html" }), name);
  });
  return link;
}
