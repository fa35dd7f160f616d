/**
 * The cost lab of a site. engine/course/tab_lab.py does the measuring, in a worker.
 * @import {Runtime} from "./runtime.js"
 */
import { button, download, dropdown, element, setText } from "../core/dom.js";
import { keepForOffline } from "./frame.js";
import { packsAtHand, startPython } from "./runtime.js";
import { Strip } from "./strip.js";

/**
 * @typedef {{name: string, title: string, workloads: [string, string, string][]}} Offer
 * @typedef {{heads: string[], findings: string[][], charts: [string, any][], curves: boolean, csv: string}} Report
 */

const HOST = "retroforest.engine.course.tab_lab";
const LEAD = "Race the structures against simple methods, in this browser, at the quick size.";
const LIMITS = [
  "A browser’s Python is slower than the app’s, so a run takes longer here, and a target that is " +
    "met there may be missed here. Its clock may tick only every 0.1 or 1 ms: short times are " +
    "rough, and those that it missed are not drawn. Its pointers have half the size, so structures " +
    "are smaller, and it cannot tell its peak memory.",
  "The app also has the full sizes. “Targets: the command on large files” starts a process, " +
    "which a browser cannot do: run it with retroforest bench --only files.",
];
const BANDS = " Each grey band is a theoretical curve, drawn through one method’s last point.";
const FAILED = "The run failed. The engine needs its files, enough memory and a recent browser.";

/**
 * @param {HTMLElement} parent
 * @param {{offers: Offer[], runtime: Runtime}} show
 */
export async function start(parent, { offers, runtime }) {
  if (!("Plotly" in window)) return; // the page says so
  document.title = "The cost lab · Retroforest";
  await new Lab(parent, offers, runtime).run();
  keepForOffline(await packsAtHand(runtime));
}

class Lab {
  /**
   * @param {HTMLElement} parent
   * @param {Offer[]} offers
   * @param {Runtime} runtime
   */
  constructor(parent, offers, runtime) {
    this.offers = offers;
    this.runtime = runtime;
    /** @type {import("./python.js").Python | undefined} */
    this.python = undefined;
    this.strip = new Strip();
    this.experiment = dropdown(
      offers.map(({ name, title }) => [name, title]),
      offers[0].name,
    );
    this.workload = element("select");
    this.seed = element("input", { type: "number", min: 0, max: 10 ** 9, value: 1, required: "" });
    this.about = element("p");
    this.result = element("div");
    this.fields = element(
      "fieldset",
      {},
      element("label", {}, "Experiment", this.experiment),
      element("label", {}, "Workload", this.workload),
      element("label", {}, "Seed", this.seed),
      element("button", {}, "Run"),
    );
    const form = element("form", {}, this.fields);
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.run();
    });
    this.experiment.addEventListener("change", () => this.#offerWorkloads());
    this.workload.addEventListener("change", () => this.#describe());
    this.#offerWorkloads();
    parent.className = "rf-lab";
    const heading = [element("h1", {}, "The cost lab"), element("p", {}, LEAD)];
    const limits = element(
      "div",
      { class: "rf-lab-limits" },
      element("h2", {}, "What differs in a browser"),
      ...LIMITS.map((text) => element("p", {}, text)),
    );
    parent.replaceChildren(...heading, form, this.about, this.strip.root, this.result, limits);
  }

  get #workloads() {
    return this.offers[this.experiment.selectedIndex].workloads;
  }

  #offerWorkloads() {
    this.workload.replaceChildren(
      ...this.#workloads.map(([name, title]) => new Option(title, name)),
    );
    this.workload.disabled = this.#workloads.length < 2;
    this.#describe();
  }

  #describe() {
    setText(this.about, this.#workloads[this.workload.selectedIndex][2]);
    this.#say("Press Run. The same seed gives the same counted work.");
  }

  /** @param {string} [text]  In place of the results. */
  #say(text) {
    const { Plotly } = /** @type {any} */ (window);
    for (const chart of this.result.querySelectorAll(".js-plotly-plot")) Plotly.purge(chart);
    this.result.replaceChildren(text ? element("p", { role: "status" }, text) : "");
  }

  async run() {
    const offer = /** @type {[string, () => void]} */ (["Stop", () => this.python?.stop()]);
    const tell = (/** @type {string} */ text, share = 0) => this.strip.show(text, { share, offer });
    if (!this.python || this.python.ended)
      this.python = startPython(this.runtime, (share) => {
        if (!python.ended) tell("Starting the engine…", share);
      });
    const { python } = this;
    const [name, workload, seed] = [
      this.experiment.value,
      this.workload.value,
      this.seed.valueAsNumber,
    ];
    this.fields.disabled = true;
    this.#say();
    tell("Starting the engine…");
    try {
      await python.call(`${HOST}.begin`, { name, workload, seed });
      for (let share = /** @type {unknown} */ (0); share !== null; ) {
        tell("Measuring…", Number(share));
        share = await python.call(`${HOST}.advance`);
      }
      const dark = matchMedia("(prefers-color-scheme: dark)").matches;
      this.#show(/** @type {Report} */ (await python.call(`${HOST}.report`, dark)), seed);
    } catch (error) {
      console.warn(error);
      this.#say(python.ended?.name === "AbortError" ? "You stopped the run." : FAILED);
    }
    this.fields.disabled = false;
    this.strip.show("");
  }

  /**
   * @param {Report} report
   * @param {number} seed
   */
  #show({ heads, findings, charts, curves, csv }, seed) {
    const row = (/** @type {"th" | "td"} */ tag, /** @type {string[]} */ cells) =>
      element("tr", {}, ...cells.map((text) => element(tag, {}, text)));
    const table = element("table", {}, row("th", heads), ...findings.map((it) => row("td", it)));
    const grid = element("div", { class: "rf-lab-charts" }, table);
    const file = new Blob(["\ufeff", csv], { type: "text/csv" });
    this.result.replaceChildren(
      grid,
      element(
        "p",
        {},
        `Size: quick. Seed: ${seed}. Costs are on logarithmic axes.`,
        curves ? BANDS : "",
      ),
      button("Download CSV", () => download(file, "retroforest-costs.csv")),
    );
    const places = charts.map(() => element("div"));
    grid.append(
      ...charts.map(([title], i) => element("section", {}, element("h2", {}, title), places[i])),
    );
    for (const [i, [, figure]] of charts.entries()) draw(places[i], figure);
  }
}

/**
 * Draw a figure in the page's colours.
 * @param {HTMLElement} place
 * @param {{data: unknown[], layout: {height: number}}} figure
 */
function draw(place, { data, layout }) {
  const style = getComputedStyle(place);
  const paper = style.getPropertyValue("--sheet");
  const axis = { automargin: true, gridcolor: "#8884", zeroline: false, title: { standoff: 10 } };
  const font = { color: style.color, family: style.fontFamily, size: 13 };
  const look = { font, paper_bgcolor: paper, plot_bgcolor: paper, xaxis: axis, yaxis: axis };
  const config = { displayModeBar: false, responsive: true };
  place.style.height = `${layout.height}px`;
  const { Plotly } = /** @type {any} */ (window);
  Plotly.newPlot(place, data, { ...layout, template: { layout: look } }, config);
}
