import type { Extension } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  type EditorView,
  ViewPlugin,
  type ViewUpdate,
  WidgetType,
} from "@codemirror/view";

class Ellipsis extends WidgetType {
  toDOM(): HTMLElement {
    return Object.assign(document.createElement("span"), { className: "cm-folded", textContent: "…" });
  }

  override ignoreEvent(): boolean {
    return false;
  }
}

const folded = Decoration.replace({ widget: new Ellipsis() });

function folds({ state, viewport, hasFocus }: EditorView): DecorationSet {
  const ranges = [];
  const { from, to } = state.selection.main;
  for (let at = viewport.from; at <= viewport.to; ) {
    const line = state.doc.lineAt(at);
    const keyword = /^description\s+(?=\S)/.exec(line.text)?.[0];
    const isEdited = hasFocus && from <= line.to && to >= line.from;
    if (keyword && !isEdited) ranges.push(folded.range(line.from + keyword.length, line.to));
    at = line.to + 1;
  }
  return Decoration.set(ranges);
}

/** The page shows the description above the editor, so here it is folded until the cursor is in it. */
export const foldedDescription: Extension = ViewPlugin.define(
  (view) => ({
    decorations: folds(view),
    update(update: ViewUpdate): void {
      this.decorations = folds(update.view);
    },
  }),
  { decorations: (plugin) => plugin.decorations },
);
