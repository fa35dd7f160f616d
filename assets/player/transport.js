/** @import {Film} from "./types.js" */
import { button, drawing, dropdown, element, setText } from "./dom.js";

const ICONS = {
  "First step": "M5 5h2.5v14H5zM19 5v14L8.5 12z",
  "Previous step": "M15.5 4.5l1.8 1.8-5.7 5.7 5.7 5.7-1.8 1.8L8 12z",
  Play: "M7 4v16l13-8z",
  Pause: "M6 5h4.5v14H6zM13.5 5H18v14h-4.5z",
  "Next step": "M8.5 4.5L6.7 6.3 12.4 12l-5.7 5.7 1.8 1.8L16 12z",
  "Last step": "M16.5 5H19v14h-2.5zM5 5v14l10.5-7z",
  "Full screen": "M4 4h6v2H6v4H4zM14 4h6v6h-2V6h-4zM4 14h2v4h4v2H4zM18 14h2v6h-6v-2h4z",
};
const GLIDE_MS = 420;
const STEP_MS = 1700;

/** The slider, the buttons and the keys that move through a film. */
export class Transport {
  /**
   * @param {(step: number, duration: number) => void} show
   * @param {HTMLElement} screen  What full screen shows.
   */
  constructor(show, screen) {
    this.show = show;
    this.step = 0;
    this.last = 0;
    this.timer = 0;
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
    this.play = iconButton("Play", () => this.toggle());
    this.play.classList.add("rf-primary");
    this.root = element(
      "div",
      { class: "rf-transport" },
      iconButton("First step", () => this.go(0)),
      iconButton("Previous step", () => this.go(this.step - 1)),
      this.play,
      iconButton("Next step", () => this.go(this.step + 1)),
      iconButton("Last step", () => this.go(this.last)),
      this.caption,
      this.slider,
      this.readout,
      this.speed,
      iconButton("Full screen", () => {
        const change = document.fullscreenElement
          ? document.exitFullscreen()
          : screen.requestFullscreen();
        change.catch(() => undefined);
      }),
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

  toggle() {
    if (this.timer) return this.pause();
    const advance = (/** @type {number} */ step) => {
      const speed = Number(this.speed.value);
      this.#moveTo(step, GLIDE_MS / speed);
      if (this.step === this.last) this.pause();
      else this.timer = setTimeout(() => advance(this.step + 1), STEP_MS / speed);
    };
    setIcon(this.play, "Pause");
    advance(this.step === this.last ? 0 : this.step + 1);
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = 0;
    if (this.play.title !== "Play") setIcon(this.play, "Play");
  }

  /**
   * Act on a key, unless it belongs to what has the focus.
   * @param {KeyboardEvent} event
   */
  press(event) {
    const target = event.target instanceof Element ? event.target : document.body;
    const busy =
      "input:not([type=range], [type=checkbox]), textarea, [role=dialog], [role=menu], [role=listbox]";
    if (event.ctrlKey || event.metaKey || event.altKey || target.closest(busy)) return;
    if (target.matches("select") && !/^Arrow(Left|Right)$/.test(event.key)) return;
    if (event.key === " " && target.closest("button, a, [type=checkbox]")) return;
    /** @type {Record<string, (() => void) | undefined>} */
    const actions = {
      ArrowLeft: () => this.go(this.step - 1),
      ArrowRight: () => this.go(this.step + 1),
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
  #moveTo(step, duration) {
    this.step = Math.max(0, Math.min(this.last, step));
    this.slider.value = String(this.step);
    this.slider.setAttribute("aria-valuetext", this.#label(this.step));
    setText(this.readout, this.#label(this.step));
    this.show(this.step, matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : duration);
  }
}

/**
 * @param {keyof ICONS} name
 * @param {() => void} action
 */
function iconButton(name, action) {
  const made = button("", action, { class: "rf-icon" });
  setIcon(made, name);
  return made;
}

/**
 * @param {HTMLElement} target
 * @param {keyof ICONS} name
 */
function setIcon(target, name) {
  target.title = name;
  target.setAttribute("aria-label", name);
  const icon = drawing("path", { d: ICONS[name], fill: "currentColor" });
  target.replaceChildren(drawing("svg", { viewBox: "0 0 24 24", "aria-hidden": "true" }, icon));
}
