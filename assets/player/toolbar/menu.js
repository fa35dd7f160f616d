import { button, element } from "../core/dom.js";

/**
 * @typedef {{label: string, detail?: string, choose: () => void}} Option
 * @typedef {{heading: string, options: Option[]}} Group
 */

let menus = 0;

/**
 * A button that opens a list. Unlike a select, it acts only on Enter or a click, and its options
 * are made as it opens.
 * @param {string} label
 * @param {() => Group[]} groups
 */
export function menu(label, groups) {
  const id = `rf-menu-${++menus}`;
  const list = element("div", {
    id,
    role: "listbox",
    "aria-label": label,
    tabindex: -1,
    hidden: "",
  });
  const attributes = {
    role: "combobox",
    "aria-label": label,
    "aria-expanded": "false",
    "aria-controls": id,
  };
  const opener = button(label, () => (list.hidden ? open() : close()), attributes);
  const root = element("div", { class: "rf-menu" }, opener, list);
  const options = () => /** @type {HTMLElement[]} */ ([...list.querySelectorAll("[role=option]")]);

  function open() {
    const filled = groups().filter((group) => group.options.length);
    list.replaceChildren(...filled.map((group) => drawGroup(group, close)));
    list.hidden = false;
    opener.ariaExpanded = "true";
    options()[0]?.focus();
  }

  function close() {
    if (list.contains(document.activeElement)) opener.focus();
    list.hidden = true;
    opener.ariaExpanded = "false";
  }

  // Safari gives a button no focus, so a press on this one would count as leaving the menu.
  opener.addEventListener("mousedown", (event) => event.preventDefault());
  root.addEventListener("focusout", ({ relatedTarget }) => {
    if (relatedTarget instanceof Node && root.contains(relatedTarget)) return;
    list.hidden = true;
    opener.ariaExpanded = "false";
  });
  root.addEventListener("keydown", (event) => {
    const all = options();
    const at = all.findIndex((option) => option.matches(":focus"));
    /** @type {Record<string, (() => void) | undefined>} */
    const actions = list.hidden
      ? { ArrowDown: open }
      : {
          ArrowDown: () => all[at + 1]?.focus(),
          ArrowUp: () => all[at - 1]?.focus(),
          Home: () => all[0].focus(),
          End: () => all.at(-1)?.focus(),
          Enter: () => all[at]?.click(),
          " ": () => all[at]?.click(),
          Escape: close,
        };
    if (!actions[event.key]) return;
    event.preventDefault();
    event.stopPropagation();
    actions[event.key]?.();
  });
  return root;
}

/**
 * @param {Group} group
 * @param {() => void} close
 */
function drawGroup({ heading, options }, close) {
  const drawn = options.map(({ label, detail = "", choose }) => {
    const option = element(
      "div",
      { role: "option", tabindex: -1 },
      label,
      element("small", {}, detail),
    );
    option.addEventListener("click", () => {
      close();
      choose();
    });
    return option;
  });
  const title = element("b", { "aria-hidden": "true" }, heading);
  return element("div", { role: "group", "aria-label": heading }, title, ...drawn);
}
