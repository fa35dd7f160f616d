/**
 * @import {Film} from "../core/types.js"
 * @import {Player} from "../core/player.js"
 * @typedef {{row: number, time: string, shown: () => void}} Trial
 */
import { sameStep } from "../study/study.js";

const MOST_OPERATIONS = 200;

/**
 * While a dot is dragged, plays the film that its new time would give. It only asks, one request
 * at a time, so the drag leaves nothing for Undo or Back until it ends.
 */
export class Preview {
  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    /** @type {Trial | undefined} The latest place of the drag that is under way. */
    this.wanted = undefined;
    this.asking = false;
    /** @type {Film | undefined} */
    this.film = undefined;
  }

  /** @param {Trial} trial */
  want(trial) {
    if (this.player.editing.operations.table.rows.length > MOST_OPERATIONS) return;
    const known = trial.time === this.wanted?.time;
    this.wanted = trial;
    if (!known && !this.asking) this.#ask(trial);
  }

  /** The drag is over. The last film stays until the workbench answers, or until `putBack`. */
  end() {
    this.wanted = undefined;
  }

  /** Show the workbench's own film again. */
  putBack() {
    const { player } = this;
    const { own, ownStep } = player.study;
    if (own && player.film === this.film) player.play(own, ownStep);
  }

  /** @param {Trial} trial */
  async #ask({ row, time }) {
    this.asking = true;
    const film = await this.player.host.ask?.({ type: "preview", row, fields: { time } });
    this.asking = false;
    const { wanted } = this;
    if (!wanted) return;
    if (wanted.row === row) this.#show(film);
    wanted.shown();
    if (wanted.row !== row || wanted.time !== time) this.#ask(wanted);
  }

  /** @param {Film | null | undefined} film  None, for a time that would be refused. */
  #show(film) {
    const { player } = this;
    const { study } = player;
    if (!film) return this.putBack();
    if (player.film === study.own) study.ownStep = player.transport.step;
    // An axis that followed the dot would slide away under the pointer.
    for (const panel of film.panels) {
      const old = study.own?.panels.find(({ name }) => name === panel.name);
      if (panel.kind === "chart" && old?.kind === "chart")
        panel.figure.layout.xaxis = old.figure.layout.xaxis;
    }
    this.film = film;
    player.play(film, sameStep(film, study.own, study.ownStep));
  }
}
