/** What every page of a site does: it works its menu, and keeps the site for offline use. */

/** @param {EventTarget | null} inside */
function closeMenusBut(inside) {
  for (const menu of document.querySelectorAll("header details[open]"))
    if (!(inside instanceof Node && menu.contains(inside))) menu.removeAttribute("open");
}
addEventListener("click", ({ target }) => closeMenusBut(target));
addEventListener("keydown", ({ key }) => key === "Escape" && closeMenusBut(null));

/**
 * Start assets/offline.js. Browsers allow that over https and on localhost only.
 * @param {Map<string, BodyInit>} atHand  Files that it need not download again, by address.
 */
export async function keepForOffline(atHand = new Map()) {
  if (location.protocol === "file:") return;
  try {
    const copies = await caches.open(`retroforest ${new URL(".", location.href)}`);
    for (const [address, content] of atHand)
      if (!(await copies.match(address))) await copies.put(address, new Response(content));
    await navigator.serviceWorker.register("retroforest-offline.js");
  } catch {
    // The site then needs its server, as any other does.
  }
}
