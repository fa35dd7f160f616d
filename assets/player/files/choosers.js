/** @import {Understood} from "./understood.js" */
import { element } from "../core/dom.js";

/** @typedef {[string, string][]} Options  Values and texts. */

/** engine/course/files/opening.py names them in its messages. */
const LABELS = {
  format: "Format",
  source: "From column",
  target: "To column",
  weight: "Weight column",
  time: "Time column",
  end: "End column",
  sheet: "Sheet",
  header: "Header row",
  delimiter: "Delimiter",
  decimal: "Decimal mark",
  date_order: "Dates",
  encoding: "Encoding",
};
const COLUMNS = ["source", "target", "weight", "time", "end"];
/** @type {Record<string, string[]>} */
const FIXED = {
  header: ["yes", "no"],
  delimiter: ["comma", "semicolon", "tab", "pipe", "space"],
  decimal: ["point", "comma"],
  date_order: ["day-first", "month-first"],
  encoding: "utf-8 cp1252 cp1250 iso8859-2 cp1251 cp932 gb18030 cp949 big5".split(" "),
};

/** What the user can say about a file, where its content does not settle it. */
export class Choosers {
  /** @param {() => void} changed */
  constructor(changed) {
    this.selects = new Map(Object.keys(LABELS).map((name) => [name, element("select")]));
    this.root = element("div", { class: "rf-choosers", hidden: "" });
    for (const [name, label] of Object.entries(LABELS)) {
      const select = /** @type {HTMLSelectElement} */ (this.selects.get(name));
      select.ariaLabel = label;
      select.addEventListener("change", () => {
        // These change which columns there are.
        if (["format", "sheet", "header", "delimiter"].includes(name)) this.reset(COLUMNS);
        changed();
      });
      this.root.append(element("label", {}, label, select));
    }
  }

  reset(names = Object.keys(LABELS)) {
    for (const [name, select] of this.selects) if (names.includes(name)) select.value = "";
  }

  values() {
    return Object.fromEntries([...this.selects].map(([name, select]) => [name, select.value]));
  }

  /** @param {Understood | undefined} understood */
  load(understood) {
    this.root.hidden = !understood || understood.format === "scenario";
    if (!understood) return;
    for (const [name, select] of this.selects) {
      const [options, guess] = offered(name, understood);
      const { value } = select;
      if (value && !options.some(([each]) => each === value)) options.push([value, value]);
      const automatic = guess && !(value && name === "format") ? `auto: ${guess}` : "automatic";
      select.replaceChildren(
        new Option(automatic, ""),
        ...options.map(([each, text]) => new Option(text, each)),
      );
      select.value = value;
      /** @type {HTMLElement} */ (select.parentElement).hidden = options.length < 2 && !value;
    }
  }
}

/**
 * A chooser's options, and what is used when none is chosen.
 * @param {string} name
 * @param {Understood} understood
 * @returns {[Options, string?]}
 */
function offered(name, { format, formats, columns, guess, sheets }) {
  /** @type {(texts: string[]) => Options} */
  const plain = (texts) => texts.map((text) => [text, text]);
  const inRows = ["", "table", "matrix", "adjacency"].includes(format);
  if (name === "format") return [[...formats], formats.find(([each]) => each === format)?.[1]];
  if (name === "sheet") return [plain(sheets)];
  if (name === "encoding") return [sheets.length ? [] : plain(FIXED[name])];
  if (name === "delimiter" && sheets.length) return [[]];
  if (name in FIXED) return [inRows || name === "date_order" ? plain(FIXED[name]) : []];
  if (format === "matrix" || format === "adjacency") return [[]];
  if (name === "source" || name === "target")
    return [format === "table" ? plain(columns) : [], guess[name] ?? undefined];
  const values = format === "table" ? columns : columns.slice(2);
  return [plain([...values, "none"]), guess[name] ?? "none"];
}
