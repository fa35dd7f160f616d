/** @import {Wish} from "../core/types.js" */

/** @typedef {{session: string, sender?: string, number?: number}} Heard  The last wish dealt with. */

/** Streamlit drops values that come quickly, so each wish is numbered, and sent until it is heard. */
export class Outbox {
  /** @param {string} session  The server's name for this visit. */
  constructor(session) {
    this.session = session;
    this.sender = Math.random().toString(36).slice(2);
    this.sent = 0;
    /** @type {(Wish & {number: number})[]} */
    this.wishes = [];
  }

  /** @param {Wish} wish */
  add(wish) {
    this.wishes.push({ ...wish, number: ++this.sent });
  }

  /** What goes to the server. */
  parcel() {
    return { sender: this.sender, session: this.session, wishes: [...this.wishes] };
  }

  /**
   * Take out the wishes that are answered. A server that has restarted knows none of the others,
   * so those come out too, as `unheard`, to be added again.
   * @param {Heard} heard
   */
  hear({ session, sender, number = 0 }) {
    const last = sender === this.sender ? number : 0;
    const answered = this.wishes.filter((wish) => wish.number <= last);
    const restarted = session !== this.session;
    this.wishes = this.wishes.slice(answered.length);
    this.session = session;
    return { answered, restarted, unheard: restarted ? this.wishes.splice(0) : [] };
  }
}
