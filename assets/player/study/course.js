/** Writes the student's progress into the map of the lessons. */
import { button, download, element, setText } from "../core/dom.js";
import { hasUnsavedProgress, mergeProgress, progressFile, progressOf } from "./progress.js";

const UNSAVED = "This browser will not store your latest progress. Download it to keep it.";

/** Fill in each `data-progress` element, and the one with `data-progress-tools`. */
export function showProgress() {
  for (const place of document.querySelectorAll("[data-progress]")) {
    const { guide, read, answers, challenge } = progressOf(
      place.getAttribute("data-progress") ?? "",
    );
    const isTask = (/** @type {string} */ id) => id.startsWith("task:");
    const outcomes = Object.keys(answers).flatMap((id) => (isTask(id) ? [] : [answers[id]]));
    const done = Object.keys(answers).some((id) => isTask(id) && answers[id] === "right");
    const right = outcomes.filter((outcome) => outcome === "right").length;
    const parts = [
      guide ? "✓ Guide" : read.length > 0 && "Guide begun",
      outcomes.length > 0 && `${right} of ${outcomes.length} right`,
      done && "✓ Do it",
      challenge && "✓ Challenge",
    ];
    setText(place, parts.filter(Boolean).join(" · ") || "Not started");
  }
  const tools = document.querySelector("[data-progress-tools]");
  if (tools && !tools.children.length) tools.append(...progressTools());
}

function progressTools() {
  const message = element(
    "span",
    { "aria-live": "polite" },
    hasUnsavedProgress() ? UNSAVED : "Your progress stays in this browser.",
  );
  const file = element("input", { type: "file", accept: ".json", hidden: "" });
  file.addEventListener("change", async () => {
    try {
      mergeProgress((await file.files?.[0]?.slice(0, 10 * 2 ** 20).text()) ?? "");
      setText(message, hasUnsavedProgress() ? UNSAVED : "That progress has been added to yours.");
    } catch (error) {
      setText(message, /** @type {Error} */ (error).message);
    }
    file.value = "";
    showProgress();
  });
  return [
    button("Download progress", () => download(progressFile(), "retroforest-progress.json")),
    button("Load progress", () => file.click()),
    file,
    message,
  ];
}
