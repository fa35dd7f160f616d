/** The code editor: CodeMirror, with the student's text and the model solution to turn to. */
export class Typing {
  /**
   * @param {any} CodeMirror
   * @param {HTMLElement} parent
   * @param {{own: string, model: string}} texts
   * @param {{changed: () => void, run: () => void, leave: () => void}} listener
   */
  constructor(CodeMirror, parent, { own, model }, { changed, run, leave }) {
    this.own = CodeMirror.Doc(own, "python");
    this.model = CodeMirror.Doc(model, "python");
    this.mirror = CodeMirror(parent, {
      value: this.own,
      lineNumbers: true,
      lineWrapping: true,
      indentUnit: 4,
      electricChars: false, // it moves an `elif` that is already in its place
      inputStyle: "textarea", // the player leaves the keys in a text area alone
      screenReaderLabel: "Your code. Escape leaves the editor.",
      extraKeys: {
        Tab: "indentMore",
        "Shift-Tab": "indentLess",
        "Ctrl-Enter": run,
        "Cmd-Enter": run,
        Esc: leave,
      },
    });
    this.own.on("change", changed);
    /** @type {(() => void)[]} Each takes a mark away. */
    this.marks = [];
    new ResizeObserver(() => this.mirror.refresh()).observe(parent);
  }

  /** @returns {string} The text on show. */
  get text() {
    return this.mirror.getValue();
  }

  get showsModel() {
    return this.mirror.getDoc() === this.model;
  }

  set showsModel(shown) {
    if (shown !== this.showsModel) this.mirror.swapDoc(shown ? this.model : this.own);
    this.mirror.setOption("readOnly", shown);
  }

  /**
   * Mark the line that the picture shows, and the one to blame. They count from 1, and 0 is none.
   * @param {number} current
   * @param {number} blamed
   */
  mark(current, blamed) {
    for (const unmark of this.marks.splice(0)) unmark();
    const doc = this.mirror.getDoc();
    for (const [name, line] of Object.entries({ "rf-current": current, "rf-blamed": blamed })) {
      const handle = line && doc.addLineClass(line - 1, "wrap", name);
      if (handle) this.marks.push(() => doc.removeLineClass(handle, "wrap", name));
    }
    const line = Math.min(current || blamed, doc.lineCount());
    if (line) this.mirror.scrollIntoView({ line: line - 1, ch: 0 }, 20);
  }
}
