/** Python in the browser. */
import { interpret } from "./interpreter.js";
import { unpack } from "./packs.js";
import { startPulse, takePulse } from "./pulse.js";

/** The part of the wait that is put down to the download. */
export const DOWNLOAD = 0.7;

/**
 * One disposable Pyodide worker, in which `retroforest.engine` can be imported. A `data:` address
 * lets a page on disk start it, and keeps it from the page's storage.
 */
export class Python {
  /** @type {{resolve: (result: unknown) => void, reject: (error: Error) => void}[]} */
  #calls = [];
  /** @type {Promise<Worker | undefined>} */
  #worker;
  #leavePulse = () => {};

  /**
   * @param {Promise<Uint8Array[]>} packs
   * @param {(share: number) => void} progress  Gets 1 when Python has started.
   */
  constructor(packs, progress) {
    /** @type {Error | undefined} Why it answers no more. Its name is "AbortError" after `stop`. */
    this.ended = undefined;
    /** Called once, when it ends for any cause. */
    this.onEnd = () => {};
    this.#worker = packs
      .then((loaded) => (this.ended ? undefined : this.#start(loaded, progress)))
      .catch((error) => void this.#end(error));
  }

  /**
   * Run a function of one argument. Both that and the result are such as JSON can hold. Calls run
   * in order. One is rejected with the traceback if it raises, and with `ended` if the worker ends.
   * @param {string} name  Such as "math.sqrt".
   * @param {unknown} argument
   * @returns {Promise<unknown>}
   */
  call(name, argument = null) {
    if (this.ended) return Promise.reject(this.ended);
    const message = { name, argument: JSON.stringify(argument) };
    this.#worker.then((worker) => worker?.postMessage(message));
    return new Promise((resolve, reject) => this.#calls.push({ resolve, reject }));
  }

  /** End the worker, whatever it is doing. */
  stop() {
    this.#end(new DOMException("Python was stopped.", "AbortError"));
  }

  /**
   * @param {Uint8Array[]} packs
   * @param {(share: number) => void} progress
   */
  #start(packs, progress) {
    const code = encodeURIComponent(`(${interpret})(${unpack}, ${startPulse})`);
    const worker = new Worker(`data:text/javascript;charset=utf-8,${code}`, { type: "module" });
    worker.onerror = (event) => {
      event.preventDefault();
      this.#end(new Error(event.message || "The browser refused to start a worker."));
    };
    worker.onmessage = ({ data }) => {
      if (this.ended) return;
      if ("share" in data) progress(1 - (1 - DOWNLOAD) * (1 - data.share));
      else if ("death" in data) this.#end(new Error(data.death));
      else if ("raised" in data) this.#calls.shift()?.reject(new Error(data.raised));
      else this.#calls.shift()?.resolve(JSON.parse(data.result));
    };
    progress(DOWNLOAD);
    const { port1, port2 } = new MessageChannel();
    this.#leavePulse = takePulse(port1, () => this.#end(new Error("The worker has died.")));
    worker.postMessage({ packs }, [port2]);
    return worker;
  }

  /** @param {Error} cause */
  #end(cause) {
    if (this.ended) return;
    this.ended = cause;
    this.#leavePulse();
    this.#worker.then((worker) => worker?.terminate());
    for (const { reject } of this.#calls.splice(0)) reject(cause);
    this.onEnd();
  }
}
