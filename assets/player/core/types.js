/** The shape of a film, as engine/film/ writes it, and of what the parts of the player share. */

/**
 * What a thing means in a picture. engine/film/palette.py gives each its look.
 * @typedef {"plain" | "absent" | "ghost" | "kept" | "added" | "enter" | "leave" | "focus" | Group} Role
 * @typedef {"group0" | "group1" | "group2" | "group3" | "group4" | "group5"} Group
 * @typedef {{color: string, fill: string, width: number, dash: number[], hatch: string, marker: string}} Look
 * @typedef {Look & {form: string, role: Role, text: string, anyRole: boolean}} LegendEntry
 * @typedef {{x: number, y: number}} Point
 * @typedef {Record<string, string | null>} ViewChange
 */

/**
 * What any item may have. engine/film/items.py says what each field means.
 * @typedef {object} Handles
 * @property {Role} role
 * @property {string} [tip]
 * @property {string} [key]
 * @property {string[]} [marks]
 * @property {string} [pick]
 * @property {Record<string, string>} [edit]
 * @property {ViewChange} [go]
 * @property {boolean} [stay]
 * @property {number} [row]
 */

/**
 * @typedef {"dot" | "square" | "diamond" | "hexagon"} Shape
 * @typedef {Handles & Point & {form: "node", id: string, label: string, shape: Shape, glow?: Role, note?: string, tag?: string, vertex?: string, region?: string[], shade?: Role}} NodeItem
 * @typedef {Handles & {form: "edge", id: string, from: string, to: string, label?: string, time?: string, glow?: Role, bend?: number, arrows?: "to"}} EdgeItem
 * @typedef {NodeItem | EdgeItem} NetworkItem
 * @typedef {"box" | "point" | "cursor" | "frame" | "band" | "veil" | "text" | "link" | "arrow" | "sketch"} ChartForm
 * @typedef {Handles & {form: ChartForm, x0: number, x1: number, y0: number, y1: number, over?: boolean, text?: string, side?: string, room?: number, dots?: number[][], strokes?: [number, number, Role][]}} ChartItem
 * @typedef {NetworkItem | ChartItem} Item  One thing in a picture.
 * @typedef {{form: "title", text: string}} Title  A panel's heading, which changes like an item.
 */

/**
 * @typedef {object} Step
 * @property {string} id
 * @property {string} say
 * @property {Question[]} [asks]
 * @property {Claim} [claim]
 * @property {string} [label]
 * @property {number} [at]
 * @property {Record<string, string>} [values]
 * @property {[number, number]} [line]  The routine, and the line in it.
 * @property {string[]} [stack]  The calls that are under way, outermost first. An empty list
 *   keeps room for them.
 * @property {{frame: string, view: ViewChange}} [into]  A call that this step sums up, and the view
 *   that films it.
 * @property {[string, string][]} counters
 * @property {Record<string, Record<string, object | null>>} changes  By panel, then by item: the
 *   fields that changed. `null` takes a field or an item away.
 */

/**
 * engine/film/controls.py says what these do.
 * @typedef {{name: string, label: string, kind: "pick" | "edge" | "text", value: string, width: number, options: [string, string][]}} Field
 * @typedef {{op: string, label: string, fields: Field[], asks: boolean}} Form
 * @typedef {{label: string} & (
 *   | {kind: "link", slug: string}
 *   | {kind: "preset", example: string}
 *   | {kind: "revision", name: string}
 *   | {kind: "button", view: ViewChange, carry: string[], stay: boolean}
 *   | {kind: "switch", name: string, value: string, on: boolean, stay: boolean}
 *   | {kind: "choice", name: string, options: [string, string][], value: string, stay: boolean,
 *      follows: boolean}
 *   | {kind: "entry", name: string, hint: string}
 * )} Control
 */

/**
 * @typedef {object} NetworkSpec
 * @property {"network"} kind
 * @property {string} name
 * @property {LegendEntry[]} legend
 * @property {number[]} bounds
 * @property {boolean} toScale
 * @property {boolean} dense
 * @property {boolean} editable
 * @property {boolean} movable
 * @property {Record<Role, {size: number, color: {background: string}}>} nodeStyles
 * @property {Record<Role, {width: number, color: {color: string}, dashes: number[] | false}>} edgeStyles
 */

/**
 * @typedef {object} ChartSpec
 * @property {"chart"} kind
 * @property {string} name
 * @property {LegendEntry[]} legend
 * @property {{data: any[], layout: any}} figure  As plotly has it.
 * @property {boolean} scrubbed
 * @property {boolean} logarithmic
 */

/**
 * @typedef {NetworkSpec | ChartSpec} PanelSpec
 * @typedef {{looks: Record<Role, Look>, ink: string, muted: string, paper: string, dark: Record<string, string>}} Palette
 */

/**
 * A film above another, the id of the step there, and how many frames of each stack lie above.
 * @typedef {{view: ViewChange, step: string, depth: number}} Caller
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
 * @property {Caller[]} out  The films above this one, outermost first.
 * @property {string} [title]  Of its scenario, in a guide.
 */

/**
 * What the user asks of the workbench: see engine/course/wishes.py. With `stay`, the player keeps
 * its step in the film that answers. With `step`, it opens on the step with that id, or on the
 * one `after` it.
 * A `silent` wish adds nothing for Back.
 * @typedef {"undo" | "redo" | "reset"} Retreat
 * @typedef {{stay?: boolean, step?: string, after?: boolean, silent?: boolean} & (
 *   | {type: "edit", operation: Record<string, string>, keep?: string}
 *   | {type: "vertex", place: number[]}
 *   | {type: "view", view: ViewChange}
 *   | {type: Retreat}
 *   | {type: "example", name: string}
 *   | {type: "generate", seed: number, settings?: Record<string, string>}
 *   | {type: "challenge", again: boolean, seed: number}
 *   | {type: "leave"}
 *   | {type: "restore", text: string, view?: Record<string, string>, passing?: boolean}
 *   | {type: "borrow", text: string}
 *   | {type: "play", row: number}
 *   | {type: "revise", name: string}
 *   | {type: "correct", row: number, fields: Record<string, string>}
 *   | {type: "remove", row: number}
 *   | {type: "reorder", row: number, to: number}
 *   | {type: "rename_vertex", vertex: string, name: string}
 *   | {type: "remove_vertex", vertex: string}
 *   | {type: "move_vertex", vertex: string, place: number[]}
 *   | {type: "retitle", title: string}
 *   | {type: "page", slug: string, borrowing?: boolean}
 *   | {type: "open", given: Given}
 *   | (Request & {ticket: number})
 * )} Wish
 * @typedef {(
 *   | {type: "practise", seed: number}
 *   | {type: "task", name: string, seed: number}
 *   | {type: "problems", all: boolean, count: number, seed: number}
 *   | {type: "read", given: Given}
 *   | {type: "graph_file", form: string, forest: boolean, at: string}
 *   | {type: "preview", row: number, fields: Record<string, string>}
 *   | {type: "try", section: string, operation: Record<string, string>}
 * )} Request  A wish that gets a reply, and changes nothing.
 * @typedef {{name: string, file: string, text: string, places: string, options: Record<string, string>}} Given  To the Open dialog. Files are in base64.
 * @typedef {{vis: any, Plotly: any}} Libraries
 */

/**
 * What a panel needs from the picture inside it. Points are pixels from its top left corner.
 * @typedef {object} Picture
 * @property {(changed: Set<string>, duration: number) => void} draw
 * @property {() => void} resize
 * @property {(point: Point) => string | undefined} itemAt
 * @property {(id: string) => Point} locate
 * @property {(ids: Set<string>) => void} mark
 * @property {() => void} destroy
 */

/**
 * engine/film/question.py says what these mean. One that is `typed` has no options.
 * @typedef {object} Question
 * @property {string} id
 * @property {string} kind
 * @property {string} prompt
 * @property {string[]} panels
 * @property {[string, string][]} options
 * @property {number} [answer]
 * @property {string} why
 * @property {string[]} [whyNot]
 * @property {{value: string, low: string, high: string, mistakes: [string, string][]}} [typed]
 */

/**
 * @typedef {{symbols: string, numbers: string, holds: boolean}} Claim
 * @typedef {{id: string, title: string, html: string}} Proof
 * @typedef {{kind: "reach" | "answer" | "edit", html: string, after: string, step?: number, question?: Question, forms?: Form[]}} Errand
 * @typedef {{id: string, title: string, html: string, film: number, step: number, errand?: Errand}} Section
 * @typedef {{sections: Section[], films: Film[], terms: Record<string, string>}} GuideData
 * @typedef {{task: string, active: boolean, solved: boolean, verdict: string, seed?: number}} Challenge
 * @typedef {"explore" | "guide" | "proof" | "predict" | "task" | "write" | "challenge"} Mode
 */

/**
 * What the page around the player can do. An exported page can do little.
 * @typedef {object} Host
 * @property {string} slug
 * @property {(wish: Wish) => void} [send]
 * @property {(request: Request) => Promise<any>} [ask]  Gives nothing if the request fails.
 * @property {Film[]} [asked]  More films to draw questions from, where there is no `ask`.
 * @property {() => Promise<GuideData>} [guide]
 * @property {string | (() => Promise<string>)} [notes]  The guide as one page: its address, or
 *   what gives its HTML.
 * @property {boolean} [guest]  Whether it is in another program's page. It then has no address to
 *   link to and no worker, and neither stores nor resumes a scenario.
 * @property {(step: number, title: string | undefined) => void} [shown]  Called for each step.
 * @property {(step: number) => string} [link]  Empty if the scenario is too large for one.
 * @property {() => Promise<Blob>} [scenarioFile]
 * @property {() => boolean} [hasGraph]  Whether the scenario is a graph over time.
 * @property {(film: Film, step: number) => Promise<Blob>} [page]
 * @property {(progress: (share: number) => void) => import("../hosts/python.js").Python} [python]
 *   Starts a worker. It and `editor` are there once `retroforest fetch` has run.
 * @property {() => Promise<any>} [editor]  Gives CodeMirror 5, with its Python mode and its styles.
 */

/**
 * A workbench, as engine/course/state.py reports it.
 * @typedef {object} State
 * @property {string} film  As JSON.
 * @property {string} table  As JSON.
 * @property {string} serial  Changes with the film.
 * @property {Retreat[]} can
 * @property {string} error
 * @property {string[]} notices
 * @property {string[]} doubts  Ways in which a file may have been misread.
 * @property {number} told  Changes with the error, the notices and the doubts.
 * @property {Record<string, string>} view
 * @property {Challenge | null} challenge
 * @property {[number, string] | null} reply  To the last wish: its ticket, and JSON.
 * @property {LessonState} lesson
 * @property {ScenarioState} scenario
 * @property {unknown[]} [desks]  On a site: what a new worker needs for Undo and Redo.
 */

/**
 * @typedef {object} ScenarioState
 * @property {string} title
 * @property {string} text  Packed, as in a link.
 * @property {number} operations
 * @property {string} document  The same through all its edits.
 * @property {boolean} own  Whether it is the user's work, and not just an example.
 * @property {boolean} touched  Whether the user has chosen or changed it.
 * @property {boolean} usual  Whether it is the lesson's first example.
 */

/**
 * @typedef {{name: string, label: string} & ({low: number, high: number, default: number} | {options: string[]})} Setting
 * @typedef {object} LessonState
 * @property {string} slug
 * @property {string} title
 * @property {string} hint
 * @property {string} kind
 * @property {[string, string][]} examples  Names and titles.
 * @property {Setting[]} settings  Those of its generator.
 * @property {Proof[]} proofs
 * @property {[string, string][]} tasks  Ids and titles.
 * @property {Exercise | null} exercise
 * @property {boolean} borrows  Whether it takes a graph from the graph lessons.
 * @property {[string, string][]} lends  The lessons that take its graph.
 */

/**
 * A routine to write. In the `brief` and the `primitives`, code stands between backticks.
 * @typedef {{id: string, title: string, brief: string, primitives: [string, string][], starter: string, solution: string}} Exercise
 */

/**
 * @typedef {object} Table
 * @property {Record<string, {name: string, fields: string[], edge: boolean}>} shapes  By `op`.
 * @property {"number" | "date"} clock
 * @property {number} setup
 * @property {string[][]} rows  Each operation's `op`, and the texts of its fields.
 * @property {string[][]} vertices  Each name, with x and y if the lesson uses them.
 */

export {};
