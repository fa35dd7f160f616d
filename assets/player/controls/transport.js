/** @import {Film} from "../core/types.js" */
import { dropdown, element, setText } from "../core/dom.js";
import { iconButton, setIcon, toggleButton } from "./icons.js";

const GLIDE_MS = 420;
const STEP_MS = 1700;

/**
 * Whether a key is the player's to use, and does not belong to what has the focus.
 * @param {KeyboardEvent} event
 */
export function isFree(event) {
  const target = event.target instanceof Element ? event.target : document.body;
  const busy =
    "input:not([type=range], [type=checkbox]), textarea, dialog, [role=dialog], [role=menu], [role=listbox]";
  if (event.ctrlKey || event.metaKey || event.altKey || target.closest(busy)) return false;
  if (target.matches("select") && !/^(Arrow(Left|Right)|Page)/.test(event.key)) return false;
  return !(event.key === " " && target.closest("button, a, [type=checkbox]"));
}

/** The slider, the buttons and the keys that move through a film. */
export class Transport {
  /** @param {(step: number, duration: number) => void} show */
  constructor(show) {
    this.show = show;
    this.step = 0;
    this.last = 0;
    this.timer = 0;
    /** @type {((step: number, byOne: boolean) => boolean) | undefined} May hold up a move. */
    this.gate = undefined;
    this.ends = ["Loop from step", "Loop to step"].map((name) =>
      element("input", { type: "text", inputmode: "numeric", "aria-label": name }),
    );
    this.loop = element("span", { class: "rf-loop", hidden: "" }, this.ends[0], "to", this.ends[1]);
    /** @type {Film["steps"]} */
    this.steps = [];
    this.slider = element("input", { type: "range", min: 0, step: 1 });
    this.slider.addEventListener("input", () => this.jump(this.slider.valueAsNumber));
    this.caption = element("span", { class: "rf-caption", "aria-hidden": "true" });
    this.readout = element("span", { class: "rf-readout" });
    this.speed = dropdown(
      ["0.5", "1", "2", "4"].map((speed) => [speed, `${speed}×`]),
      "1",
    );
    this.speed.setAttribute("aria-label", "Speed");
    this.play = iconButton("play", () => this.toggle());
    this.play.classList.add("rf-primary");
    this.root = element(
      "div",
      { class: "rf-transport" },
      iconButton("first", () => this.go(0)),
      iconButton("previous", () => this.go(this.step - 1)),
      this.play,
      iconButton("next", () => this.next()),
      iconButton("last", () => this.go(this.last)),
      this.caption,
      this.slider,
      this.readout,
      this.speed,
      toggleButton("loop", (on) => {
        this.loop.hidden = !on;
        this.ends[0].value = String(this.step < this.last ? this.step + 1 : 1);
        this.ends[1].value = String(this.last + 1);
      }),
      this.loop,
    );
  }

  /** @param {Film} film */
  load(film) {
    this.pause();
    this.steps = film.steps;
    this.last = film.steps.length - 1;
    this.slider.max = String(this.last);
    this.slider.setAttribute("aria-label", film.slider);
    setText(this.caption, film.slider);
    const widest = Math.max(...film.steps.map((_, step) => this.#label(step).length));
    this.readout.style.minWidth = `${widest}ch`;
  }

  /**
   * Glide to a step, and stop playing.
   * @param {number} step
   */
  go(step) {
    this.pause();
    this.#moveTo(step, GLIDE_MS / Number(this.speed.value));
  }

  /**
   * Go to a step at once, as a drag needs.
   * @param {number} step
   */
  jump(step) {
    this.pause();
    if (step !== this.step) this.#moveTo(step, 0);
  }

  /** The first and last step that Play runs through. */
  range() {
    const [first, last] = this.ends.map(({ value }) =>
      Math.min(this.last, Number.parseInt(value, 10) - 1),
    );
    return !this.loop.hidden && 0 <= first && first <= last ? [first, last] : [0, this.last];
  }

  /** One step on. At the end of a loop, that is its start. */
  next() {
    this.pause();
    this.#advance(!this.loop.hidden);
  }

  toggle() {
    if (this.timer) this.pause();
    else if (this.#advance(true)) this.run(STEP_MS);
  }

  /** @param {number} wait  Milliseconds, at normal speed, until the next step. */
  run(wait) {
    if (this.loop.hidden && this.step === this.last) return this.pause();
    if (!this.timer) setIcon(this.play, "pause");
    const onward = () => (this.#advance(true) ? this.run(STEP_MS) : this.pause());
    this.timer = setTimeout(onward, wait / Number(this.speed.value));
  }

  /** @param {boolean} wraps */
  #advance(wraps) {
    const [first, last] = this.range();
    const step = wraps && (this.step >= last || this.step < first) ? first : this.step + 1;
    return this.#moveTo(step, GLIDE_MS / Number(this.speed.value), step === this.step + 1);
  }

  pause() {
    if (this.timer) setIcon(this.play, "play");
    clearTimeout(this.timer);
    this.timer = 0;
  }

  /**
   * Act on a key, unless it belongs to what has the focus.
   * @param {KeyboardEvent} event
   */
  press(event) {
    if (!isFree(event)) return;
    /** @type {Record<string, (() => void) | undefined>} */
    const actions = {
      ArrowLeft: () => this.go(this.step - 1),
      ArrowRight: () => this.next(),
      PageUp: () => this.go(this.step - 1),
      PageDown: () => this.next(),
      Home: () => this.go(0),
      End: () => this.go(this.last),
      " ": () => this.toggle(),
    };
    if (!actions[event.key]) return;
    event.preventDefault();
    actions[event.key]?.();
  }

  /** @param {number} step */
  #label(step) {
    return this.steps[step].label ?? `${step + 1} of ${this.last + 1}`;
  }

  /**
   * @param {number} step
   * @param {number} duration
   */
  #moveTo(step, duration, byOne = false) {
    if (this.gate && !this.gate(step, byOne)) return false;
    this.step = Math.max(0, Math.min(this.last, step));
    this.slider.value = String(this.step);
    this.slider.setAttribute("aria-valuetext", this.#label(this.step));
    setText(this.readout, this.#label(this.step));
    this.show(this.step, matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : duration);
    return true;
  }
}
