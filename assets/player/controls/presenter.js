/** Presenter mode: only the pictures and the sentence, in large type, on the whole screen. */
export class Presenter {
  /**
   * @param {HTMLElement} root
   * @param {AbortController} listening
   */
  constructor(root, listening) {
    this.root = root;
    root.tabIndex = -1;
    const stopped = () => {
      if (!document.fullscreenElement) this.stop();
    };
    document.addEventListener("fullscreenchange", stopped, listening);
  }

  toggle() {
    if (this.root.classList.contains("rf-presenting")) return this.stop();
    this.root.classList.add("rf-presenting");
    this.root.focus();
    // Where full screen is refused, the player still fills the window.
    this.root.requestFullscreen?.().catch(() => undefined);
  }

  stop() {
    if (!this.root.classList.contains("rf-presenting")) return;
    this.root.classList.remove("rf-presenting");
    if (document.fullscreenElement) document.exitFullscreen().catch(() => undefined);
  }
}
