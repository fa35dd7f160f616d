/** The shape of a film, as engine/film/ writes it, and of what the parts of the player share. */

/**
 * @typedef {Record<string, any>} Item  One thing in a picture. `form` says what kind.
 * @typedef {Record<string, string | null>} ViewChange
 * @typedef {{color: string, fill: string, width: number, dash: number[], hatch: string, marker: string}} Look
 * @typedef {Look & {form: string, role: string, text: string}} LegendEntry
 * @typedef {{x: number, y: number}} Point
 */

/**
 * @typedef {object} Step
 * @property {string} say
 * @property {Question} [ask]
 * @property {string} [label]
 * @property {number} [at]
 * @property {Record<string, string>} [values]
 * @property {[number, number]} [line]  The routine, and the line in it.
 * @property {[string, string][]} counters
 * @property {Record<string, Record<string, Item | null>>} changes  By panel, then by item.
 */

/**
 * @typedef {{name: string, label: string, kind: string, value: string, width: number, options: [string, string][]}} Field
 * @typedef {{op: string, label: string, fields: Field[], asks: boolean}} Form
 * @typedef {{kind: string, label: string} & Record<string, any>} Control
 * @typedef {{name: string, kind: string, legend: LegendEntry[]} & Record<string, any>} PanelSpec
 * @typedef {object} Palette
 * @property {Record<string, Look>} looks
 * @property {string} ink
 * @property {string} muted
 * @property {string} paper
 * @property {Record<string, string>} dark
 */

/**
 * @typedef {object} Film
 * @property {PanelSpec[]} panels
 * @property {{areas: string[], columns: number[], rows: number[], side: string}} grid
 * @property {string} slider
 * @property {number} start
 * @property {string} note
 * @property {boolean} runs  Whether it plays by itself after an edit.
 * @property {{title: string, lines: string[]}[]} code
 * @property {Form[]} forms
 * @property {Control[]} controls
 * @property {Step[]} steps
 * @property {Palette} palette
 */

/**
 * @typedef {{type: string} & Record<string, unknown>} Wish  What the user asks of the server.
 * @typedef {{vis: any, Plotly: any}} Libraries
 */

/**
 * What a panel needs from the picture inside it. Points are pixels from its top left corner.
 * @typedef {object} Picture
 * @property {(spec: PanelSpec, palette: Palette, films: Iterable<Item[]>) => void} configure
 * @property {(changed: Set<string>, duration: number) => void} draw
 * @property {() => void} resize
 * @property {(point: Point) => string | undefined} itemAt
 * @property {(id: string) => Point} locate
 * @property {(ids: Set<string>) => void} mark
 * @property {() => void} destroy
 */

/**
 * @typedef {{prompt: string, options: [string, string][], answer: number, why: string}} Question
 * @typedef {{title: string, html: string, film: number, step: number}} Section
 * @typedef {{sections: Section[], films: Film[]}} GuideData
 * @typedef {{task: string, active: boolean, solved: boolean, verdict: string}} Challenge
 */

/**
 * What the page around the player can do. An exported page can do little.
 * @typedef {object} Host
 * @property {string} slug
 * @property {(wish: Wish) => void} [send]
 * @property {() => Promise<GuideData>} [guide]
 * @property {(step: number) => string} [link]  Empty if the scenario is too large for one.
 * @property {() => Promise<Blob>} [scenarioFile]
 * @property {(film: Film, step: number) => Promise<Blob>} [page]
 */

export {};
