/**
 * Tells a dead worker from a busy one. Both are silent, and a browser has no event for a death.
 *
 * So the worker starts a second one, which only echoes. That is never busy, and the browser ends it
 * with its parent. A Web Lock would serve too, but neither a `data:` worker nor plain http has one.
 */

const BEAT_MS = 500;
const MOST_MISSED = 8;

/**
 * Run this in the worker, which is given it as text. If it fails, there is no pulse to take.
 * @param {MessagePort} port
 */
export function startPulse(port) {
  const echo = `onmessage = ({ ports }) => {
    self.port = ports[0];
    port.onmessage = () => port.postMessage(0);
    port.postMessage(0);
  };`;
  try {
    const pulse = new Worker(`data:text/javascript,${encodeURIComponent(echo)}`);
    pulse.onerror = (event) => event.preventDefault();
    pulse.postMessage(0, [port]);
    Object.assign(globalThis, { pulse }); // or it might be collected
  } catch {}
}

/**
 * Take the pulse, from its first beat on, and return what ends that. It counts questions that got
 * no answer, and not seconds, so a tab that is throttled, frozen or asleep raises no alarm.
 * @param {MessagePort} port
 * @param {() => void} died
 */
export function takePulse(port, died) {
  /** @type {number | undefined} */
  let missed;
  port.onmessage = () => {
    missed = 0;
  };
  const timer = setInterval(() => {
    if (missed === undefined) return;
    if (++missed > MOST_MISSED) died();
    else port.postMessage(0);
  }, BEAT_MS);
  return () => {
    clearInterval(timer);
    port.close();
  };
}
