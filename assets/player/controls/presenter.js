import { iconButton, toggleButton } from "./icons.js";

/** Presenter mode: only the pictures and the sentence, in large type, on the whole screen. */
export class Presenter {
  /**
   * @param {HTMLElement} root
   * @param {AbortController} listening
   */
  constructor(root, listening) {
    this.root = root;
    root.tabIndex = -1;
    this.code = toggleButton("code", (on) => root.classList.toggle("rf-with-code", on));
    this.code.classList.add("rf-code-switch");
    this.fullScreen = iconButton("screen", () => {
      if (document.fullscreenElement) leaveFullScreen();
      else this.#enterFullScreen();
    });
    this.fullScreen.hidden = !document.fullscreenEnabled || !root.requestFullscreen;
    const stopped = () => {
      if (!document.fullscreenElement) this.stop();
    };
    document.addEventListener("fullscreenchange", stopped, listening);
  }

  toggle() {
    if (this.root.classList.contains("rf-presenting")) return this.stop();
    this.root.classList.add("rf-presenting");
    this.root.focus();
    this.#enterFullScreen(); // where there is none, the player still fills the window
  }

  /** Return whether it was presenting. */
  stop() {
    if (!this.root.classList.contains("rf-presenting")) return false;
    this.root.classList.remove("rf-presenting");
    if (document.fullscreenElement) leaveFullScreen();
    return true;
  }

  #enterFullScreen() {
    this.root.requestFullscreen?.()?.catch(() => undefined);
  }
}

function leaveFullScreen() {
  document.exitFullscreen().catch(() => undefined);
}
