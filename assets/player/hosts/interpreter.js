/** What runs inside a Python worker. It gets there as text, so it imports nothing. */

/**
 * The first message has the packs and a port. Each later one is a call, and gets one answer.
 * @param {typeof import("./packs.js").unpack} unpack
 * @param {typeof import("./pulse.js").startPulse} startPulse
 */
export function interpret(unpack, startPulse) {
  const CALL = `
import json, pkgutil
lambda name, argument: json.dumps(pkgutil.resolve_name(name)(json.loads(argument)), allow_nan=False)`;
  const text = (/** @type {Uint8Array} */ bytes) => new TextDecoder().decode(bytes);
  const load = (/** @type {Uint8Array} */ code) =>
    import(`data:text/javascript;charset=utf-8,${encodeURIComponent(text(code))}`);

  /** @param {Uint8Array<ArrayBuffer>[]} packs */
  async function start(packs) {
    /** @type {import("./packs.js").Files} */
    const files = Object.assign({}, ...(await Promise.all(packs.map(unpack))));
    postMessage({ share: 0.2 });
    // Pyodide asks for its files by address. Nothing here goes to the network.
    globalThis.fetch = async (address) => {
      const file = files[String(address).replace(/.*\//, "")];
      if (!file) throw new TypeError("This worker fetches nothing.");
      return new Response(file, { headers: { "Content-Type": "application/wasm" } });
    };
    const pyodide = await (await load(files["pyodide.mjs"])).loadPyodide({
      indexURL: "file:///",
      lockFileContents: text(files["pyodide-lock.json"]),
      createPyodideModule: (await load(files["pyodide.asm.mjs"])).default,
      stderr: console.warn,
    });
    for (const [path, bytes] of Object.entries(files)) {
      delete files[path];
      if (!path.startsWith("/")) continue;
      pyodide.FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
      pyodide.FS.writeFile(path, bytes, { canOwn: true });
    }
    postMessage({ share: 0.7 });
    pyodide.runPython("import retroforest.engine");
    postMessage({ share: 1 });
    return pyodide.runPython(CALL);
  }

  /** @type {Promise<(name: string, argument: string) => string>} */
  let started;
  globalThis.onmessage = async ({ data, ports }) => {
    if (data.packs) {
      startPulse(ports[0]);
      started = start(data.packs);
      started.catch((error) => postMessage({ death: String(error) }));
      return;
    }
    try {
      postMessage({ result: (await started)(data.name, data.argument) });
    } catch (error) {
      const raised = error instanceof Error && error.constructor.name === "PythonError";
      postMessage(raised ? { raised: error.message } : { death: String(error) });
    }
  };
}
