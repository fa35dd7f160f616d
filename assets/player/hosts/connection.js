/** Notices when the page loses its server, and when it has it again. */

const STATE = "data-test-connection-state";

/**
 * @param {(connected: boolean) => void} changed
 * @param {AbortSignal} until
 */
export function watchConnection(changed, until) {
  const app = document.querySelector(`[${STATE}]`);
  if (!app) return;
  const watcher = new MutationObserver(() => changed(app.getAttribute(STATE) === "CONNECTED"));
  watcher.observe(app, { attributeFilter: [STATE] });
  until.addEventListener("abort", () => watcher.disconnect());
}
