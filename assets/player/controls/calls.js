/**
 * @import {Caller, Film, Wish} from "../core/types.js"
 * @import {Transport} from "./transport.js"
 * @typedef {(() => void) | undefined} Move  Nothing, where the move leads nowhere.
 */
import { button, element } from "../core/dom.js";
import { depthOf, leftAt, nextWithin } from "./frames.js";
import { iconButton } from "./icons.js";
import { isFree } from "./transport.js";

const KEYS = /** @type {const} */ ([
  ["into", "I"],
  ["over", "O"],
  ["out", "U"],
]);

/** The calls that are under way, and a debugger's three moves through them. */
export class CallStack {
  /**
   * @param {Transport} transport
   * @param {(wish: Wish) => void} send
   */
  constructor(transport, send) {
    this.transport = transport;
    this.send = send;
    /** @type {Film["steps"]} */
    this.steps = [];
    /** @type {Caller[]} */
    this.callers = [];
    /** Whether the films above and below this one can be asked for. */
    this.live = false;
    /** The step on show in the last live film, and how deep that film lies. */
    this.latest = { id: "", depth: Infinity };
    /** @type {Map<string, string>} For each caller, the id of the step that was left there. */
    this.left = new Map();
    /** The id of the step whose call has just been left. Step into goes on from it. */
    this.returnedTo = "";
    /** @type {Record<string, Move>} */
    this.moves = {};
    this.written = "";
    this.buttons = KEYS.map(([move, key]) => {
      const made = iconButton(move, () => this.moves[move]?.());
      made.title += ` (${key})`;
      made.setAttribute("aria-keyshortcuts", key);
      return made;
    });
    this.frames = element("ol");
    this.root = element(
      "nav",
      { class: "rf-calls", "aria-label": "Call stack", tabindex: -1, hidden: "" },
      ...this.buttons,
      this.frames,
    );
  }

  /**
   * @param {Film} film
   * @param {boolean} live
   */
  load({ steps, out }, live) {
    this.steps = steps;
    this.live = live;
    this.callers = live ? out : [];
    this.written = "";
    const caller = this.callers.at(-1);
    if (caller && caller.depth > this.latest.depth)
      this.left.set(JSON.stringify(caller), this.latest.id);
    const depths = new Set(steps.map(depthOf).filter(Boolean));
    const leads = depths.size > 1 || caller || (live && steps.some(({ into }) => into));
    this.root.hidden = !leads && !steps.some(({ stack }) => stack);
    for (const each of this.buttons) each.hidden = !leads;
  }

  /** @param {number} index */
  show(index) {
    const step = this.steps[index];
    if (this.live) this.latest = { id: step.id, depth: this.callers.at(-1)?.depth ?? -1 };
    if (step.id !== this.returnedTo) this.returnedTo = "";
    if (this.root.hidden) return;
    const depth = Math.max(1, depthOf(step)); // an introduction calls nothing
    const onward = index + 1 < this.steps.length ? () => this.transport.next() : this.#past();
    const deeper = depthOf(this.steps[index + 1] ?? step) > depth;
    this.moves = {
      into: this.returnedTo ? onward : (this.#down(index) ?? onward),
      over: deeper
        ? (this.#finish(index, depth) ?? this.#past() ?? this.#to(this.steps.length - 1))
        : onward,
      out: (depth > 1 ? this.#finish(index, depth - 1) : undefined) ?? this.#up(),
    };
    for (const [i, [move]] of KEYS.entries())
      this.buttons[i].ariaDisabled = String(!this.moves[move]);
    this.#write(index);
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const found = KEYS.findIndex(([, key]) => key === event.key.toUpperCase());
    if (found < 0 || this.root.hidden || this.buttons[found].hidden || !isFree(event)) return;
    event.preventDefault();
    this.buttons[found].click();
  }

  /**
   * @param {number | undefined} index
   * @returns {Move}
   */
  #to(index) {
    return index === undefined ? undefined : () => this.transport.go(index);
  }

  /**
   * Run on until at most `depth` calls are left, if that happens in this film.
   * @param {number} index
   * @param {number} depth
   */
  #finish(index, depth) {
    return this.#to(nextWithin(this.steps, index, depth));
  }

  /**
   * @param {number} index
   * @returns {Move}
   */
  #down(index) {
    const { into } = this.steps[index];
    return this.live && into ? () => this.#look({ type: "view", view: into.view }) : undefined;
  }

  /** Run off the end of this film's call, and go on after it. */
  #past() {
    return this.#up(this.callers.at(-1), true);
  }

  /** @returns {Move} */
  #up(caller = this.callers.at(-1), after = false) {
    if (!caller) return undefined;
    const step = this.left.get(JSON.stringify(caller)) ?? caller.step;
    return () => {
      this.returnedTo = step;
      this.#look({ type: "view", view: caller.view, step, after });
    };
  }

  /** @param {Wish} wish */
  #look(wish) {
    this.transport.pause();
    this.send(wish);
  }

  /** @param {number} index */
  #write(index) {
    const { stack = [], into } = this.steps[index];
    const outermost = Math.min(...this.steps.map(depthOf));
    const targets = stack.map((_, level) => {
      const target = level + 1 < outermost ? index : leftAt(this.steps, index, level + 1);
      return target === index ? undefined : target;
    });
    const written = JSON.stringify([stack, targets, into]);
    if (written === this.written) return;
    this.written = written;
    const items = stack.map((text, level) => {
      const owner = this.callers.find(({ depth }) => level < depth);
      return frame(text, owner ? this.#up(owner) : this.#to(targets[level]), `Go back to ${text}`);
    });
    items.at(-1)?.setAttribute("aria-current", "step");
    const down = this.#down(index);
    if (into && down) {
      items.push(frame(into.frame, down, `Go into ${into.frame}`));
      items.at(-1)?.classList.add("rf-callee");
    }
    if (this.frames.contains(document.activeElement)) this.root.focus();
    this.frames.replaceChildren(...items);
  }
}

/**
 * @param {string} text
 * @param {Move} move
 * @param {string} name  What the move does.
 */
function frame(text, move, name) {
  const label = { title: name, "aria-label": name };
  return element(
    "li",
    {},
    move ? button(text, move, label) : element("span", { title: text }, text),
  );
}
