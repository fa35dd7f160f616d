/** What every page of a site does: it works its menu, and keeps the site for offline use. */

/** @param {EventTarget | null} inside */
function closeMenusBut(inside) {
  for (const menu of document.querySelectorAll("header details[open]"))
    if (!(inside instanceof Node && menu.contains(inside))) menu.removeAttribute("open");
}
addEventListener("click", ({ target }) => closeMenusBut(target));
addEventListener("keydown", ({ key }) => key === "Escape" && closeMenusBut(null));

/** Start assets/offline.js. Browsers allow that over https and on localhost only. */
export async function keepForOffline() {
  try {
    if (location.protocol !== "file:")
      await navigator.serviceWorker.register("retroforest-offline.js");
  } catch {
    // The site then needs its server, as any other does.
  }
}
