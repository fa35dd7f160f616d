/**
 * @import {Item, Point, Wish} from "../core/types.js"
 * @import {Drag} from "./gestures.js"
 * @import {Panel} from "./panel.js"
 */
import { button, element, setText } from "../core/dom.js";
import { ChartPicture } from "./chart.js";
import { listenForGestures } from "./gestures.js";
import { NetworkPicture } from "./network.js";

/**
 * Points here are in the window.
 * @typedef {object} PanelListener
 * @property {() => boolean} editing  Whether the scenario on screen can be changed.
 * @property {(keys: Set<string>) => void} point  The pointer is on something with these keys.
 * @property {(key: string) => boolean} answer  Whether a click is taken as an answer instead.
 * @property {(item: Item, point?: Point) => void} choose
 * @property {(vertex: string, point: Point) => void} inspect
 * @property {(place: number[] | undefined) => void} beside  A click on empty space.
 * @property {(value: number) => void} scrub
 * @property {(row: number) => {now: string, write: (value: number) => string}} timeOf
 * @property {(wish: Wish) => void} send
 * @property {import("../editing/preview.js").Preview} preview
 * @property {() => void} enlarge
 */

const PENCIL_AT = { x: 15, y: -37 };
const PENCIL_REACH = 52;

/** What the pointer does in one panel: tips, clicks, and drags of vertices, times and the cursor. */
export class Handling {
  /**
   * @param {Panel} panel
   * @param {PanelListener} listener
   */
  constructor(panel, listener) {
    this.panel = panel;
    this.listener = listener;
    this.tip = element("div", { class: "rf-tip", role: "tooltip", hidden: "" });
    /** The node that the pencil stands beside. */
    this.pencilled = "";
    this.pencil = button("✎", () => this.#inspect(this.pencilled), {
      class: "rf-pencil",
      hidden: "",
    });
    panel.host.append(this.tip, this.pencil);
    listenForGestures(panel.host, {
      active: () => panel.words.hidden,
      hover: (point) => this.#hover(point),
      click: (point) => this.#click(point),
      ask: (point) => this.#inspect(panel.picture.itemAt(point) ?? ""),
      grab: (point) => this.#grab(point),
    });
  }

  /** The picture has changed under the pointer. */
  reset() {
    this.pencil.hidden = true;
  }

  /** @param {string} id */
  #vertexOf(id) {
    const item = this.panel.items.get(id);
    return item?.form === "node" && this.listener.editing() ? item.vertex : undefined;
  }

  /** @param {Point} point */
  #inWindow({ x, y }) {
    const { left, top } = this.panel.host.getBoundingClientRect();
    return { x: x + left, y: y + top };
  }

  /** @param {string} id */
  #inspect(id) {
    const vertex = this.#vertexOf(id);
    if (vertex === undefined) return false;
    this.pencil.hidden = true;
    this.listener.inspect(vertex, this.#inWindow(this.panel.picture.locate(id)));
    return true;
  }

  /** @param {Point | undefined} point */
  #hover(point) {
    const { spec, items, picture, words, host } = this.panel;
    const id = (point && words.hidden ? picture.itemAt(point) : undefined) ?? "";
    const item = items.get(id);
    this.listener.point(new Set(item ? [item.key ?? id, ...(item.marks ?? [])] : []));
    const cursor = spec.kind === "chart" && spec.scrubbed ? "ew-resize" : "";
    host.style.cursor = answersClicks(item) ? "pointer" : cursor;
    const leftOut = picture instanceof NetworkPicture ? picture.draft.leftOut(id) : [];
    this.#tell(withTexts(item?.tip ?? "", leftOut), point);
    this.#offerPencil(id, point);
  }

  /**
   * The pencil comes with a vertex, and stays while the pointer is on its way there.
   * @param {string} id
   * @param {Point | undefined} point
   */
  #offerPencil(id, point) {
    const { picture, host } = this.panel;
    const vertex = this.#vertexOf(id);
    if (vertex !== undefined) {
      const { x, y } = picture.locate(id);
      const name = `Rename or remove ${vertex}`;
      Object.assign(this.pencil, { hidden: false, ariaLabel: name, title: name });
      this.pencil.style.left = `${Math.min(x + PENCIL_AT.x, host.clientWidth - 26)}px`;
      this.pencil.style.top = `${Math.max(y + PENCIL_AT.y, 0)}px`;
      this.pencilled = id;
    } else if (!this.pencil.hidden) {
      const { x, y } = picture.locate(this.pencilled);
      this.pencil.hidden = !point || Math.hypot(point.x - x, point.y - y) > PENCIL_REACH;
    }
  }

  /**
   * @param {string} text
   * @param {Point | undefined} point
   */
  #tell(text, point) {
    const { tip } = this;
    tip.hidden = !text || !point;
    if (!point || !text) return;
    setText(tip, text);
    const { clientWidth, clientHeight } = this.panel.host;
    const left = Math.min(point.x + 12, clientWidth - tip.offsetWidth - 2);
    const below = point.y + 22;
    const top = below + tip.offsetHeight < clientHeight ? below : point.y - tip.offsetHeight - 42;
    Object.assign(tip.style, { left: `${Math.max(0, left)}px`, top: `${Math.max(0, top)}px` });
  }

  /** @param {Point} point */
  #click(point) {
    const { picture, items, spec } = this.panel;
    const id = picture.itemAt(point) ?? "";
    const item = items.get(id);
    this.#hover(undefined);
    if (this.listener.answer(item?.key ?? id)) return;
    this.#offerPencil(id, point);
    if (item && answersClicks(item)) {
      this.listener.choose(item, this.#inWindow(point));
    } else if (picture instanceof ChartPicture) {
      if (spec.kind === "chart" && spec.scrubbed) this.listener.scrub(picture.valueAt(point));
    } else if (!item) {
      this.listener.beside(picture.spec.editable ? picture.placeAt(point) : undefined);
    }
  }

  /**
   * @param {Point} point
   * @returns {Drag | undefined}
   */
  #grab(point) {
    const { picture, items, spec } = this.panel;
    const id = picture.itemAt(point) ?? "";
    const [item, vertex] = [items.get(id), this.#vertexOf(id)];
    if (picture instanceof NetworkPicture)
      return vertex !== undefined && picture.spec.movable
        ? this.#dragVertex(picture, id, vertex)
        : undefined;
    if (item?.form === "point" && item.row !== undefined && this.listener.editing())
      return this.#dragTime(picture, id, item.row);
    if (spec.kind !== "chart" || !spec.scrubbed) return undefined;
    return {
      move: (to) => {
        this.tip.hidden = true;
        this.listener.scrub(picture.valueAt(to));
      },
    };
  }

  /**
   * @param {NetworkPicture} picture
   * @param {string} id
   * @param {string} vertex
   * @returns {Drag}
   */
  #dragVertex(picture, id, vertex) {
    return {
      exclusive: true,
      move: (to) => {
        this.tip.hidden = this.pencil.hidden = true;
        hold(picture, id, picture.placeAt(to));
      },
      end: (to) => {
        if (!to) return this.panel.redraw();
        const place = picture.placeAt(to).map((value) => Number(value.toPrecision(6)));
        this.listener.send({ type: "move_vertex", vertex, place, stay: true });
      },
    };
  }

  /**
   * @param {ChartPicture} picture
   * @param {string} id
   * @param {number} row
   * @returns {Drag}
   */
  #dragTime(picture, id, row) {
    const { now, write } = this.listener.timeOf(row);
    const { preview } = this.listener;
    const [, , y0, y1] = picture.tween.now.get(id) ?? [];
    return {
      move: (to) => {
        const value = picture.valueAt(to);
        const shown = () => hold(picture, id, [value, value, y0, y1]);
        shown();
        preview.want({ row, time: write(value), shown });
        this.#tell(`Time ${write(value)}, where it was ${now}`, to);
      },
      end: (to) => {
        const time = to ? write(picture.valueAt(to)) : now;
        this.tip.hidden = true;
        preview.end();
        if (time !== now)
          return this.listener.send({ type: "correct", row, fields: { time }, stay: true });
        preview.putBack();
        this.panel.redraw();
      },
    };
  }
}

/**
 * Put an item under the pointer, until the next film or step says where it belongs.
 * @param {NetworkPicture | ChartPicture} picture
 * @param {string} id
 * @param {number[]} place
 */
function hold({ tween }, id, place) {
  tween.aim(id, place);
  tween.run(0);
}

/**
 * A tip, after those of `texts` that it does not give already.
 * @param {string} tip
 * @param {string[]} texts
 */
function withTexts(tip, texts) {
  const wordsOf = (/** @type {string} */ text) => text.match(/[\p{L}\p{N}]+/gu) ?? [text];
  const said = new Set(wordsOf(tip));
  const unsaid = texts.filter((text) => !wordsOf(text).every((word) => said.has(word)));
  return [...unsaid, tip].filter(Boolean).join(" · ");
}

/** @param {Item | undefined} item */
function answersClicks(item) {
  const corrects = item?.form === "edge" && item.row !== undefined;
  return Boolean(item?.go || item?.edit || item?.pick !== undefined || corrects);
}
