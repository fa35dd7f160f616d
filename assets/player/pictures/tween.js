/** Glides numbers from where they are to where they should be, all in one frame loop. */
export class Tween {
  /** @param {(ids: string[]) => void} paint  Called in each frame, with the ids that moved. */
  constructor(paint) {
    this.paint = paint;
    /** @type {Map<string, number[]>} Where each thing is now. */
    this.now = new Map();
    /** @type {Map<string, {from: number[], to: number[]}>} */
    this.moves = new Map();
    this.frame = 0;
    /** How far the glide has come, from 0 to 1. */
    this.progress = 1;
    /** Counts the calls of `aim`, so that it tells when a goal may have changed. */
    this.aims = 0;
  }

  /**
   * Say where `id` should be. Something new is simply there.
   * @param {string} id
   * @param {number[]} to
   */
  aim(id, to) {
    const from = this.now.get(id);
    this.aims++;
    if (from?.some((value, i) => value !== to[i])) {
      this.moves.set(id, { from, to });
    } else {
      this.now.set(id, to);
      this.moves.delete(id);
    }
  }

  /**
   * Where `id` will come to rest.
   * @param {string} id
   */
  goal(id) {
    return this.moves.get(id)?.to ?? this.now.get(id);
  }

  /** @param {string} id */
  forget(id) {
    this.now.delete(id);
    this.moves.delete(id);
  }

  /** @param {number} duration  In milliseconds. With 0, everything arrives at once. */
  run(duration) {
    this.stop();
    this.progress = 1;
    if (!this.moves.size) return;
    for (const [id, move] of this.moves) move.from = this.now.get(id) ?? move.to;
    const began = performance.now();
    const advance = () => {
      const share = duration ? Math.min(1, (performance.now() - began) / duration) : 1;
      const eased = share * share * (3 - 2 * share);
      this.progress = eased;
      const ids = [...this.moves.keys()];
      for (const [id, { from, to }] of this.moves) {
        this.now.set(id, share < 1 ? from.map((start, i) => start + (to[i] - start) * eased) : to);
      }
      if (share < 1) this.frame = requestAnimationFrame(advance);
      else this.moves.clear();
      this.paint(ids);
    };
    advance();
  }

  stop() {
    cancelAnimationFrame(this.frame);
  }
}
