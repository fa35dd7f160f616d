/**
 * @import {Exercise, Film} from "../core/types.js"
 * @import {Study} from "../study/study.js"
 * @import {Report} from "./runner.js"
 */
import { button, element, setText } from "../core/dom.js";
import { Seed } from "../study/seed.js";
import { keepDraft, readDraft } from "./drafts.js";
import { Runner } from "./runner.js";
import { Typing } from "./typing.js";

/** @type {Record<string, string>} */
const VERDICTS = {
  passed: "✓ Passed",
  syntax: "✗ Syntax error",
  error: "✗ Error",
  endless: "✗ Stopped",
  flood: "✗ Too much output",
  wrong: "✗ Wrong",
  slow: "✗ Too slow",
};
const ABSENT =
  "Your code would run in your browser, on a copy of Python that this page does not have. " +
  "The app has it once its owner has run `retroforest fetch`, and so does a course that is " +
  "published after that.";
const NOT_LOADED = "did not load. Check the connection, and press Run to try again.";

/**
 * Write it yourself: the student's code runs in a worker of its own, and drives a film. The code
 * comes from the editor alone, and goes nowhere but to that worker and the browser's storage.
 */
export class Writing {
  /** @param {Study} study */
  constructor(study) {
    this.study = study;
    this.player = study.player;
    const { python } = study.host;
    this.runner = python && new Runner(python, (share) => this.#loading(share));
    /** @type {Exercise | undefined} */
    this.exercise = undefined;
    /** @type {Typing | undefined} */
    this.typing = undefined;
    /** @type {{code: string, report: Report} | undefined} The last run. */
    this.last = undefined;
    /** Counts what has been asked of the worker, so that an answer that is overtaken is dropped. */
    this.turn = 0;
    this.entry = button("Write it yourself, in Python", () => study.turnTo("write"));
    this.entry.hidden = true;
    this.brief = element("p", { class: "rf-brief" });
    this.paper = element("div", { class: "rf-typing" });
    this.variables = element("p", { class: "rf-variables" });
    this.verdict = element("p", { class: "rf-report", "aria-live": "polite" });
    this.primitives = element("dl");
    this.runButton = button("Run", () => this.run(), { class: "rf-primary", title: "Ctrl+Enter" });
    this.stopButton = button("Stop", () => this.#stop(), { hidden: "" });
    this.modelButton = button("Model solution", () => this.#showModel(!this.typing?.showsModel));
    this.modelButton.ariaPressed = "false";
    this.seed = new Seed(() => {});
    this.controls = element(
      "div",
      { class: "rf-controls" },
      this.runButton,
      this.stopButton,
      this.seed.root,
      button("Start again", () => this.#startAgain()),
      this.modelButton,
    );
    this.root = element(
      "div",
      { class: "rf-card rf-quiz rf-writing" },
      this.paper,
      this.variables,
      this.controls,
      this.verdict,
      element("details", { open: "" }, element("summary", {}, "Primitives"), this.primitives),
    );
    for (const part of [this.paper, this.variables, this.controls]) part.hidden = !this.runner;
    this.player.listening.signal.addEventListener("abort", () => this.runner?.stop());
  }

  /** @param {Exercise | null} exercise */
  offer(exercise) {
    if (!exercise || this.exercise || this.study.host.guest) return;
    this.exercise = exercise;
    this.entry.hidden = false;
    this.brief.append(element("b", {}, `${exercise.title}. `), ...withCode(exercise.brief));
    for (const [name, meaning] of exercise.primitives) {
      const term = element("dt", {}, element("code", {}, name));
      this.primitives.append(element("div", {}, term, element("dd", {}, ...withCode(meaning))));
    }
  }

  /** A draft is never run unasked: the first film is the real routine's. */
  async begin() {
    const { exercise, runner, study } = this;
    const turn = ++this.turn;
    if (study.own) this.player.play(study.own, study.ownStep);
    if (!exercise || !runner) return this.#say("", ...withCode(ABSENT));
    this.last = undefined;
    this.runButton.focus({ preventScroll: true }); // the button that led here has gone
    this.#say("", "Loading the editor…");
    if (!(await this.#openEditor(exercise)) || turn !== this.turn) return;
    this.shown();
    this.#loading(0);
    const film = await runner.opening(exercise.id, this.seed.value).catch(() => undefined);
    if (turn !== this.turn) return;
    if (!film) return this.#say("rf-wrong", `Python ${NOT_LOADED}`);
    this.#say("");
    this.#play(film);
  }

  end() {
    this.turn += 1;
    this.runner?.stop();
    this.#setRunning(false);
  }

  /** There is nothing to choose in the pictures. */
  choose() {}

  async run() {
    const { exercise, runner } = this;
    if (!exercise || !runner || this.runButton.hidden) return;
    if (!this.typing) return this.begin();
    const [turn, code] = [++this.turn, this.typing.text];
    this.#setRunning(true);
    this.#loading(0);
    const report = await runner
      .check(exercise.id, this.seed.value, code, () => this.#say("", "Running…"))
      .catch(() => undefined);
    if (turn !== this.turn) return;
    this.#setRunning(false);
    if (!report) return this.#say("rf-wrong", `Python ${NOT_LOADED}`);
    const { verdict, message, line, film } = report;
    const where = line ? `${verdict === "slow" ? ", from" : " on"} line ${line}` : "";
    this.last = { code, report };
    const look = verdict === "passed" ? "rf-right" : "rf-wrong";
    this.#say(look, element("b", {}, `${VERDICTS[verdict]}${where}. `), message);
    this.verdict.dataset.verdict = verdict;
    if (film) this.#play(film);
    else this.#clearFilm(exercise, runner, turn);
    this.shown();
  }

  /** Mark the line of the step on show, if the editor still has the code that was run. */
  shown() {
    const report = this.last?.code === this.typing?.text ? this.last?.report : undefined;
    const { film, transport } = this.player;
    const step = film && film === report?.film ? film.steps[transport.step] : undefined;
    this.typing?.mark(step?.line ? step.line[1] + 1 : 0, report?.line ?? 0);
    const values = step?.counters.map(([name, value]) => `${name} = ${value}`).join("   ");
    const stale = this.last && !report ? "The last run was of other code." : "";
    setText(this.variables, values || stale);
    this.variables.title = values ?? "";
  }

  /** @param {Exercise} exercise */
  async #openEditor({ id, starter, solution }) {
    const CodeMirror = await this.study.host.editor?.().catch(() => undefined);
    if (!CodeMirror) return this.#say("rf-wrong", `The editor ${NOT_LOADED}`);
    if (this.typing) return true;
    const { code = starter, problem } = readDraft(id);
    this.player.messages.warn("draft", problem);
    const changed = () => {
      this.player.messages.warn("draft", keepDraft(id, this.typing?.own.getValue()));
      this.player.transport.pause();
      this.shown();
    };
    const leave = () => (this.runButton.hidden ? this.stopButton : this.runButton).focus();
    const listener = { changed, run: () => void this.run(), leave };
    this.typing = new Typing(CodeMirror, this.paper, { own: code, model: solution }, listener);
    return true;
  }

  /**
   * A run with no film must not leave that of an earlier run beside its verdict.
   * @param {Exercise} exercise
   * @param {Runner} runner
   * @param {number} turn
   */
  async #clearFilm({ id }, runner, turn) {
    const film = await runner.opening(id, this.seed.value).catch(() => undefined);
    if (film && turn === this.turn) this.#play(film);
  }

  /** @param {Film} film */
  #play(film) {
    film.title = this.exercise?.title;
    this.player.play(film, film.start);
  }

  #stop() {
    this.end();
    this.#say("", "You stopped the run.");
    if (this.exercise && this.runner) this.#clearFilm(this.exercise, this.runner, this.turn);
  }

  #startAgain() {
    if (!this.typing || !this.exercise) return;
    this.#showModel(false);
    this.typing.own.setValue(this.exercise.starter);
    this.typing.mirror.focus();
    this.#say("", "This is the starter. Ctrl+Z brings your code back.");
  }

  /** @param {boolean} shown */
  #showModel(shown) {
    if (!this.typing) return;
    this.typing.showsModel = shown;
    this.modelButton.ariaPressed = String(shown);
    if (!this.runButton.hidden)
      this.#say("", shown ? "Run it to watch it. Press the button again for your own code." : "");
    this.shown();
  }

  /** @param {boolean} running */
  #setRunning(running) {
    const focused = [this.runButton, this.stopButton].some((each) => each.matches(":focus"));
    this.runButton.hidden = running;
    this.stopButton.hidden = !running;
    if (focused) (running ? this.stopButton : this.runButton).focus();
  }

  /** @param {number} share */
  #loading(share) {
    if (share > 0 && !this.verdict.querySelector("progress")) return; // a restart behind a verdict
    const bar = element("progress", { value: share, "aria-label": "Starting Python" });
    if (share) this.verdict.querySelector("progress")?.replaceWith(bar);
    else this.#say("", "Starting Python… ", bar);
  }

  /**
   * @param {string} look
   * @param {(Node | string)[]} parts
   */
  #say(look, ...parts) {
    this.verdict.className = `rf-report ${look}`;
    delete this.verdict.dataset.verdict;
    this.verdict.replaceChildren(...parts);
  }
}

/** @param {string} text  With code between backticks. */
function withCode(text) {
  return text.split("`").map((part, i) => (i % 2 ? element("code", {}, part) : part));
}
