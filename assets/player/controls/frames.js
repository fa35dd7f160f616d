/**
 * Where a debugger's moves lead, among the steps of one film.
 * @import {Step} from "../core/types.js"
 * @typedef {Pick<Step, "stack">[]} Stacks
 */

/** @param {Pick<Step, "stack">} step */
export function depthOf(step) {
  return step.stack?.length ?? 0;
}

/**
 * The first step after `from` that is at most `depth` calls deep, if the film has one.
 * @param {Stacks} steps
 * @param {number} from
 * @param {number} depth
 */
export function nextWithin(steps, from, depth) {
  const found = steps.findIndex((step, index) => index > from && depthOf(step) <= depth);
  return found < 0 ? undefined : found;
}

/**
 * Where the call at `depth` in the stack of `from` was left: its own latest step or, if it has had
 * none, the first step inside it.
 * @param {Stacks} steps
 * @param {number} from
 * @param {number} depth
 */
export function leftAt(steps, from, depth) {
  const frames = steps[from].stack?.slice(0, depth) ?? [];
  const inside = (/** @type {number} */ index) =>
    frames.every((frame, level) => steps[index].stack?.[level] === frame);
  let index = from;
  while (depthOf(steps[index]) > depth && index > 0 && inside(index - 1)) index -= 1;
  return index;
}
