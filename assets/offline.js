/**
 * A site's service worker. It keeps a copy of every file, for when there is no network.
 *
 * Pages come from the network if it answers, and all that they load has its version in its
 * address. So a site that is published again takes over at the next page.
 */

/** @type {Record<string, string>} Each file's version. `retroforest site` fills it in. */
const FILES = JSON.parse("{}");
const PATIENCE_MS = 4000;

const worker = /** @type {any} */ (self);
/** @type {string} */
const home = worker.registration.scope;
const store = () => caches.open(`retroforest ${home}`);
const isPack = (/** @type {string} */ name) => name.endsWith(".bin"); // its name has its version
const addressOf = (/** @type {string} */ name) =>
  isPack(name) ? home + name : `${home}${name}?v=${FILES[name]}`;

worker.addEventListener("install", (/** @type {any} */ event) => event.waitUntil(copyAll()));
worker.addEventListener("activate", (/** @type {any} */ event) => event.waitUntil(dropOthers()));
worker.addEventListener("fetch", (/** @type {any} */ event) => {
  /** @type {Request} */
  const request = event.request;
  if (request.method !== "GET" || !request.url.startsWith(home)) return;
  const path = request.url.slice(home.length).replace(/[?#].*/, "") || "index";
  const name = [path, `${path}.html`].find((each) => Object.hasOwn(FILES, each));
  if (name) event.respondWith(request.mode === "navigate" ? page(request, name) : part(request));
});

async function copyAll() {
  const copies = await store();
  for (const address of Object.keys(FILES).map(addressOf)) {
    if (await copies.match(address)) continue;
    const answer = await fetch(address);
    if (!answer.ok) throw new Error(`${address} did not arrive.`);
    // A new response forgets any redirect, which a browser would refuse for a page.
    const headers = { "Content-Type": answer.headers.get("Content-Type") ?? "" };
    await copies.put(address, new Response(await answer.blob(), { headers }));
  }
  await worker.skipWaiting();
}

async function dropOthers() {
  const [copies, wanted] = [await store(), Object.keys(FILES).map(addressOf)];
  for (const request of await copies.keys())
    if (!wanted.includes(request.url)) await copies.delete(request);
  await worker.clients.claim();
}

/**
 * @param {Request} request
 * @param {string} name
 */
async function page(request, name) {
  const copy = await (await store()).match(addressOf(name));
  if (!copy) return fetch(request);
  const fresh = fetch(request.url, { cache: "no-cache", redirect: "manual" }).then(
    (answer) => (answer.status >= 500 ? copy : answer),
    () => copy,
  );
  return Promise.race([fresh, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, copy))]);
}

/** @param {Request} request */
async function part(request) {
  return (await (await store()).match(request.url)) ?? fetch(request);
}
