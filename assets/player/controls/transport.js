/** @import {Film} from "../core/types.js" */
import { button, drawing, dropdown, element, setText } from "../core/dom.js";

const ICONS = {
  "First step": "M5 5h2.5v14H5zM19 5v14L8.5 12z",
  "Previous step": "M15.5 4.5l1.8 1.8-5.7 5.7 5.7 5.7-1.8 1.8L8 12z",
  Play: "M7 4v16l13-8z",
  Pause: "M6 5h4.5v14H6zM13.5 5H18v14h-4.5z",
  "Next step": "M8.5 4.5L6.7 6.3 12.4 12l-5.7 5.7 1.8 1.8L16 12z",
  "Last step": "M16.5 5H19v14h-2.5zM5 5v14l10.5-7z",
  Loop: "M7 7h10v3l4-4-4-4v3H5v6h2zM17 17H7v-3l-4 4 4 4v-3h12v-6h-2z",
  "Text form": "M4 5h16v2H4zM4 9h11v2H4zM4 13h16v2H4zM4 17h11v2H4z",
  "Share and export": "M12 2l5 5h-4v8h-2V7H7zM4 11h4v2H6v7h12v-7h-2v-2h4v11H4z",
  Present: "M2 3h20v2h-1v11h-7.5l3 5h-2.3L12 17.3 9.8 21H7.5l3-5H3V5H2zM5 5v9h14V5z",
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
    this.play = iconButton("Play", () => this.toggle());
    this.play.classList.add("rf-primary");
    this.root = element(
      "div",
      { class: "rf-transport" },
      iconButton("First step", () => this.go(0)),
      iconButton("Previous step", () => this.go(this.step - 1)),
      this.play,
      iconButton("Next step", () => this.next()),
      iconButton("Last step", () => this.go(this.last)),
      this.caption,
      this.slider,
      this.readout,
      this.speed,
      toggleButton("Loop", (on) => {
        this.loop.hidden = !on;
        this.ends[0].value = String(this.step < this.last ? this.step + 1 : 1);
        this.ends[1].value = String(this.last + 1);
      }),
      this.loop,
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
    if (!this.timer) setIcon(this.play, "Pause");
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
      "input:not([type=range], [type=checkbox]), textarea, dialog, [role=dialog], [role=menu], [role=listbox]";
    if (event.ctrlKey || event.metaKey || event.altKey || target.closest(busy)) return;
    if (target.matches("select") && !/^(Arrow(Left|Right)|Page)/.test(event.key)) return;
    if (event.key === " " && target.closest("button, a, [type=checkbox]")) return;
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

/**
 * @param {keyof ICONS} name
 * @param {(on: boolean) => void} change
 */
export function toggleButton(name, change) {
  const made = iconButton(name, () => {
    made.ariaPressed = String(made.ariaPressed !== "true");
    change(made.ariaPressed === "true");
  });
  made.ariaPressed = "false";
  return made;
}

/**
 * @param {keyof ICONS} name
 * @param {() => void} action
 */
export function iconButton(name, action) {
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
