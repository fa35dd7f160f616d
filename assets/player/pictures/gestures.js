/** @import {Point} from "../core/types.js" */

/**
 * @typedef {object} Drag
 * @property {(point: Point) => void} move
 * @property {(point: Point | undefined) => void} [end]  With no point, it was called off.
 * @property {boolean} [exclusive]  Whether the picture itself must not see the press.
 */

/**
 * Points are pixels from the top left corner of the element.
 * @typedef {object} Gestures
 * @property {() => boolean} active
 * @property {(point: Point | undefined) => void} hover
 * @property {(point: Point) => void} click
 * @property {(point: Point) => boolean} ask  A double or a right click. Return whether it was used.
 * @property {(point: Point) => Drag | undefined} grab  What a drag from here would do.
 */

const DRAG_PIXELS = 5;

/**
 * Tell clicks from drags, by mouse or by touch.
 * @param {HTMLElement} host
 * @param {Gestures} on
 */
export function listenForGestures(host, on) {
  /** @type {{from: Point, drag: Drag | undefined, moved: boolean} | undefined} */
  let press;
  /** @type {(event: MouseEvent) => Point} */
  const pointOf = ({ clientX, clientY }) => {
    const { left, top } = host.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  };
  const callOff = () => {
    if (press?.moved) press.drag?.end?.(undefined);
    press = undefined;
  };
  /** @param {PointerEvent} event */
  const begin = (event) => {
    callOff();
    const onButton = event.target instanceof Element && event.target.closest("button");
    if (event.button !== 0 || onButton || !on.active()) return;
    const from = pointOf(event);
    press = { from, drag: on.grab(from), moved: false };
    if (press.drag) host.setPointerCapture(event.pointerId);
    if (press.drag?.exclusive) event.stopPropagation();
  };
  host.addEventListener("pointerdown", begin, { capture: true });
  host.addEventListener("pointermove", (event) => {
    const point = pointOf(event);
    if (!event.buttons) callOff();
    if (!press) return on.hover(point);
    press.moved ||= Math.hypot(point.x - press.from.x, point.y - press.from.y) > DRAG_PIXELS;
    if (press.moved) press.drag?.move(point);
  });
  host.addEventListener("pointerup", (event) => {
    const ended = press;
    press = undefined;
    if (ended?.moved) ended.drag?.end?.(pointOf(event));
    else if (ended) on.click(pointOf(event));
  });
  host.addEventListener("pointercancel", callOff);
  host.addEventListener(
    "pointerleave",
    (event) => event.pointerType === "touch" || on.hover(undefined),
  );
  for (const type of /** @type {const} */ (["dblclick", "contextmenu"])) {
    host.addEventListener(type, (event) => {
      if (!on.active() || !on.ask(pointOf(event))) return;
      event.preventDefault();
      callOff();
    });
  }
}
