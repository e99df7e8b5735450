import { standardKeymap } from "@codemirror/commands";
import { Annotation, type ChangeSet, StateEffect, StateField, type Transaction } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers, WidgetType } from "@codemirror/view";
import { foldedDescription } from "./folded-description";
import type { WithPage } from "./module";
import { taskLanguage } from "./task-language";

/** Longer texts are analysed after a pause, not at every key. */
const instantLength = 32_000;
const typingPause = 500;

const fromPage = Annotation.define<boolean>();
const setProblem = StateEffect.define<DecorationSet>();
const problemField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, change) => change.effects.find((effect) => effect.is(setProblem))?.value ?? marks.map(change.changes),
  provide: (field) => EditorView.decorations.from(field),
});

class ProblemNote extends WidgetType {
  constructor(
    private readonly message: string,
    private readonly kind: string,
  ) {
    super();
  }

  toDOM(): HTMLElement {
    return Object.assign(document.createElement("div"), {
      className: `cm-problem ${this.kind}`,
      textContent: this.message,
    });
  }
}

const theme = EditorView.theme({
  "&": { height: "100%" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": {
    fontFamily: 'ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace',
    lineHeight: "1.55",
    scrollbarWidth: "thin",
  },
  ".cm-content": { caretColor: "var(--ink)" },
  ".cm-line": { paddingLeft: "18px", textIndent: "-12px" },
  ".cm-gutters": { border: "none", background: "var(--page)", color: "var(--muted)" },
  ".cm-folded": { color: "var(--muted)", cursor: "pointer" },
  ".error": { "--tone": "var(--danger)" },
  ".warning": { "--tone": "var(--warning)" },
  ".cm-culprit": { textDecoration: "underline wavy var(--tone)" },
  ".cm-problem": {
    padding: "3px 8px",
    borderLeft: "3px solid var(--tone)",
    color: "var(--tone)",
    fontFamily: '"Laconic Inter", sans-serif',
  },
});

/** Whether the user typed, pasted or deleted with all of the text selected. */
function replacesAll({ startState: { doc, selection }, changes }: Transaction): boolean {
  let covers = false;
  const test = (from: number, to: number): void => {
    covers ||= to > from && from + doc.length - to < 100 && !(doc.sliceString(0, from) + doc.sliceString(to)).trim();
  };
  test(selection.main.from, selection.main.to);
  changes.iterChangedRanges(test);
  return covers;
}

/** The text editor. It has no history of its own: undo belongs to the page. */
export class Editor {
  readonly element = Object.assign(document.createElement("div"), { id: "editor" });
  private readonly view: EditorView;

  /** The typing that the page has not seen. */
  private unseen: ChangeSet | undefined;
  /** False when the page's text has other line ends, so that a position here is not one there. */
  private isExactCopy = true;
  private timer: number | undefined;
  private typedOverAll = false;

  constructor(private readonly withPage: WithPage) {
    this.view = new EditorView({
      parent: this.element,
      extensions: [
        lineNumbers(),
        EditorView.lineWrapping,
        keymap.of(standardKeymap),
        taskLanguage,
        foldedDescription,
        problemField,
        theme,

        EditorView.contentAttributes.of({ "aria-label": "The task as text", tabindex: "0" }),
        EditorView.updateListener.of((update) => {
          const typing = update.transactions.filter((change) => change.docChanged && !change.annotation(fromPage));
          this.typedOverAll ||= typing.some(replacesAll);
          for (const { changes } of typing) this.unseen = this.unseen?.compose(changes) ?? changes;
          if (typing.length > 0) this.typed();
        }),
      ],
    });
  }

  /** What is in the editor, even if the page has not seen it yet. */
  text(): string {
    return this.view.state.doc.toString();
  }

  /** Gives the page any typing that it has not seen. */
  flush(): void {
    const { unseen, typedOverAll, isExactCopy } = this;
    if (!unseen) return;
    clearTimeout(this.timer);
    this.unseen = undefined;
    this.typedOverAll = false;
    this.isExactCopy = true;
    // Only the stretch that has changed is passed on, since copying a long text would stall the typing.
    let [from, after] = [unseen.length, 0];
    unseen.iterChangedRanges((start, end) => {
      from = Math.min(from, start);
      after = unseen.length - end;
    });
    const { doc } = this.view.state;
    const inserted = new TextEncoder().encode(isExactCopy ? doc.sliceString(from, doc.length - after) : this.text());
    const [start, end] = isExactCopy ? [from, unseen.length - after] : [0, 2 ** 31];
    this.withPage((page) => page.typed(start, end, inserted, typedOverAll));
  }

  show(text: string): void {
    this.isExactCopy = !text.includes("\r") && !text.startsWith("\uFEFF");
    // Only what differs is replaced, so that the cursor and the scroll position stay.
    const old = this.text();
    const shorter = Math.min(old.length, text.length);
    let head = 0;
    let tail = 0;
    while (head < shorter && old[head] === text[head]) head++;
    while (tail < shorter - head && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    this.view.dispatch({
      changes: { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) },
      annotations: fromPage.of(true),
    });
    // Lines that were added at the end, as by Supervise, must be seen.
    if (head > 0 && head === old.length && text.length > head) this.scrollTo(head);
  }

  showProblem(lineNumber: number, column: number, message: string, isError: boolean): void {
    const { doc } = this.view.state;
    let marks = Decoration.none;
    if (lineNumber > 0) {
      const kind = isError ? "error" : "warning";
      const line = doc.line(Math.min(lineNumber, doc.lines));
      const offset = Array.from(line.text.slice(0, 2 * column))
        .slice(0, Math.max(0, column - 1))
        .join("").length;
      const length = /^("[^"]*"?|[^\s,]+?(?=-+>|[\s,]|$))/.exec(line.text.slice(offset))?.[0].length ?? 0;
      const note = Decoration.widget({ widget: new ProblemNote(message, kind), block: true, side: 1 }).range(line.to);
      const culprit =
        length > 0
          ? [Decoration.mark({ class: `cm-culprit ${kind}` }).range(line.from + offset, line.from + offset + length)]
          : [];
      marks = Decoration.set([...culprit, note], true);
      if (isError && !this.view.hasFocus) this.scrollTo(line.from);
    }
    this.view.dispatch({ effects: setProblem.of(marks) });
  }

  /** Moves only the editor's own scroller, never the page around it. */
  private scrollTo(position: number): void {
    requestAnimationFrame(() => {
      this.view.scrollDOM.scrollTop = this.view.lineBlockAt(Math.min(position, this.view.state.doc.length)).top - 40;
    });
  }

  private typed(): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.flush(), typingPause);
    if (this.view.state.doc.length < instantLength) queueMicrotask(() => this.flush());
  }
}
