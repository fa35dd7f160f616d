/** Buttons that show a drawing, and have its name. */
import { button, drawing } from "../core/dom.js";

const ICONS = {
  first: ["First step", "M5 5h2.5v14H5zM19 5v14L8.5 12z"],
  previous: ["Previous step", "M15.5 4.5l1.8 1.8-5.7 5.7 5.7 5.7-1.8 1.8L8 12z"],
  play: ["Play", "M7 4v16l13-8z"],
  pause: ["Pause", "M6 5h4.5v14H6zM13.5 5H18v14h-4.5z"],
  next: ["Next step", "M8.5 4.5L6.7 6.3 12.4 12l-5.7 5.7 1.8 1.8L16 12z"],
  last: ["Last step", "M16.5 5H19v14h-2.5zM5 5v14l10.5-7z"],
  into: [
    "Step into",
    "M11 2h2v8.2l3.1-3.1 1.4 1.4L12 14 6.5 8.5l1.4-1.4 3.1 3.1zM12 16.5a2.75 2.75 0 1 0 0 5.5 2.75 2.75 0 0 0 0-5.5z",
  ],
  over: [
    "Step over",
    "M2 13a10 10 0 0 1 18-5V4h2v8h-8v-2h4.9A8 8 0 0 0 4 13.3zM12 15a2.75 2.75 0 1 0 0 5.5 2.75 2.75 0 0 0 0-5.5z",
  ],
  out: [
    "Step out",
    "M11 14h2V5.8l3.1 3.1 1.4-1.4L12 2 6.5 7.5l1.4 1.4L11 5.8zM12 16.5a2.75 2.75 0 1 0 0 5.5 2.75 2.75 0 0 0 0-5.5z",
  ],
  loop: ["Loop", "M7 7h10v3l4-4-4-4v3H5v6h2zM17 17H7v-3l-4 4 4 4v-3h12v-6h-2z"],
  words: ["Text form", "M4 5h16v2H4zM4 9h11v2H4zM4 13h16v2H4zM4 17h11v2H4z"],
  times: [
    "Edge times",
    "M12 2a10 10 0 1 0 0 20 10 10 0 0 0 0-20zm0 2a8 8 0 1 1 0 16 8 8 0 0 1 0-16zm-1 2v7l5 3 1-1.7-4-2.4V6z",
  ],
  code: [
    "Pseudocode",
    "M8 6l1.4 1.4L4.8 12l4.6 4.6L8 18l-6-6zM16 6l6 6-6 6-1.4-1.4 4.6-4.6-4.6-4.6z",
  ],
  enlarge: [
    "Enlarge this picture",
    "M13 3h8v8h-2V6.4l-4.3 4.3-1.4-1.4L17.6 5H13zM3 13h2v4.6l4.3-4.3 1.4 1.4L6.4 19H11v2H3z",
  ],
  share: ["Share and export", "M12 2l5 5h-4v8h-2V7H7zM4 11h4v2H6v7h12v-7h-2v-2h4v11H4z"],
  present: ["Present", "M2 3h20v2h-1v11h-7.5l3 5h-2.3L12 17.3 9.8 21H7.5l3-5H3V5H2zM5 5v9h14V5z"],
  screen: ["Full screen", "M4 4h6v2H6v4H4zM14 4h6v6h-2V6h-4zM4 14h2v4h4v2H4zM18 14h2v6h-6v-2h4z"],
};

/**
 * @param {keyof ICONS} id
 * @param {(on: boolean) => void} change
 */
export function toggleButton(id, change) {
  const made = iconButton(id, () => {
    made.ariaPressed = String(made.ariaPressed !== "true");
    change(made.ariaPressed === "true");
  });
  made.ariaPressed = "false";
  return made;
}

/**
 * @param {keyof ICONS} id
 * @param {() => void} action
 */
export function iconButton(id, action) {
  const made = button("", action, { class: "rf-icon" });
  setIcon(made, id);
  return made;
}

/**
 * @param {HTMLElement} target
 * @param {keyof ICONS} id
 */
export function setIcon(target, id) {
  const [name, path] = ICONS[id];
  target.title = name;
  target.setAttribute("aria-label", name);
  const icon = drawing("path", { d: path, fill: "currentColor" });
  target.replaceChildren(drawing("svg", { viewBox: "0 0 24 24", "aria-hidden": "true" }, icon));
}
