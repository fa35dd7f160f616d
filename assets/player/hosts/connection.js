/** Notices when the page loses its server, and when it has it again. */

const STATE = "data-test-connection-state";

/**
 * @param {(connected: boolean) => void} changed
 * @param {AbortSignal} until
 */
export function watchConnection(changed, until) {
  const app = document.querySelector(`[${STATE}]`);
  if (!app) return;
  const dialogs = new MutationObserver(closeDialog);
  const watcher = new MutationObserver(() => {
    const connected = app.getAttribute(STATE) === "CONNECTED";
    if (connected) dialogs.disconnect();
    else dialogs.observe(document.body, { childList: true, subtree: true });
    changed(connected);
  });
  watcher.observe(app, { attributeFilter: [STATE] });
  until.addEventListener("abort", () => {
    for (const each of [watcher, dialogs]) each.disconnect();
  });
}

/** Streamlit's own notice would block a film that still plays, and it blames the internet. */
function closeDialog() {
  const dialog = document.querySelector("[data-testid=stDialog]");
  if (!dialog?.textContent?.includes("Connection error")) return;
  const close = dialog.querySelector("[aria-label=Close]");
  if (close instanceof HTMLElement) close.click();
}
