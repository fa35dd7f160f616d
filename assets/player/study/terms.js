import { element } from "../core/dom.js";

const TERM = 'a[href^="#"]';

/**
 * Show the glossary's entry beside a term in `text` that is pointed at, tapped or focused.
 * @param {HTMLElement} text
 * @param {(id: string) => string | undefined} entryOf  As HTML, which is the course's own.
 */
export function explainTerms(text, entryOf) {
  const tip = element("div", { class: "rf-term", role: "tooltip", id: "rf-term", hidden: "" });
  const show = (/** @type {Event} */ event) => {
    const term = event.target instanceof Element ? event.target.closest(TERM) : null;
    tip.hidden = !term;
    if (!term) return;
    event.preventDefault();
    term.setAttribute("aria-describedby", tip.id);
    tip.innerHTML = entryOf(term.getAttribute("href")?.slice(1) ?? "") ?? "";
    const { left, top, bottom } = term.getBoundingClientRect();
    const fits = bottom + tip.offsetHeight + 12 < innerHeight;
    tip.style.left = `${Math.max(4, Math.min(left, innerWidth - tip.offsetWidth - 12))}px`;
    tip.style.top = `${fits ? bottom + 4 : top - tip.offsetHeight - 4}px`;
  };
  const hide = () => {
    tip.hidden = true;
  };
  for (const type of ["mouseover", "focusin", "click"]) text.addEventListener(type, show);
  for (const type of ["mouseleave", "focusout"]) text.addEventListener(type, hide);
  text.addEventListener("keydown", ({ key }) => key === "Escape" && hide());
  text.append(tip);
}
