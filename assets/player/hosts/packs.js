/** Downloads and opens packs. engine/course/runtime/packs.py says what one is. */

/** @typedef {Record<string, Uint8Array<ArrayBuffer>>} Files */

/**
 * What a script hands over. A page on disk may fetch nothing, but it may load scripts.
 * @param {string} address  Of a script that sets `document.currentScript.parcel`.
 * @returns {Promise<any>}
 */
export function parcel(address) {
  return new Promise((resolve, reject) => {
    /** @type {HTMLScriptElement & {parcel?: unknown}} */
    const tag = Object.assign(document.createElement("script"), { src: address });
    tag.onload = tag.onerror = () => {
      tag.remove();
      if (tag.parcel === undefined) reject(new Error(`${address} did not arrive.`));
      else resolve(tag.parcel);
    };
    document.head.append(tag);
  });
}

/**
 * @param {string[]} addresses
 * @param {(share: number) => void} progress
 * @returns {Promise<Uint8Array<ArrayBuffer>[]>}
 */
export async function download(addresses, progress = () => {}) {
  if (location.protocol === "file:") return Promise.all(addresses.map(fromDisk));
  const answers = await Promise.all(addresses.map((address) => fetch(address)));
  const sizes = answers.map(({ headers }) => Number(headers.get("Content-Length")));
  const total = sizes.reduce((a, b) => a + b);
  let arrived = 0;
  return Promise.all(
    answers.map(async (answer) => {
      if (!answer.ok || !answer.body) throw new Error(`${answer.url} did not arrive.`);
      const counter = new TransformStream({
        transform(chunk, onward) {
          arrived += chunk.length;
          if (total) progress(Math.min(arrived / total, 1));
          onward.enqueue(chunk);
        },
      });
      return new Uint8Array(await new Response(answer.body.pipeThrough(counter)).arrayBuffer());
    }),
  );
}

/** @param {string} address */
async function fromDisk(address) {
  const text = atob(await parcel(`${address}.js`));
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/**
 * The worker is given this function as text, so it may use nothing from outside itself.
 * @param {Uint8Array<ArrayBuffer>} pack
 * @returns {Promise<Files>}
 */
export async function unpack(pack) {
  const inflater = new DecompressionStream("gzip");
  const writer = inflater.writable.getWriter();
  for (const sent of [writer.write(pack), writer.close()]) sent.catch(() => {}); // reading fails too
  const bytes = new Uint8Array(await new Response(inflater.readable).arrayBuffer());
  let at = bytes.indexOf(10) + 1;
  /** @type {Files} */
  const files = {};
  for (const [name, size] of JSON.parse(new TextDecoder().decode(bytes.subarray(0, at)))) {
    files[name] = bytes.subarray(at, at + size);
    at += size;
  }
  return files;
}
