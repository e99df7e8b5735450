import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

// Colouring only: the core's reader decides what a line means.
const keyword =
  /^(agent|initial|marked|states?|events?|position|cost|forbid|uncontrollable|unobservable|silent|part|plant|guard|assume|never)\b/i;
const conditionWord = /^(when|is|not|and|or|true|false)(?![^\s()#])/i;
const step = /^[-–—]+\s?("(\\.|[^"\\])*"|, ?|[^\s"#,])*?\s?([-–—]+>|[-–—]*→)/;

interface LineState {
  kind: "transition" | "prose" | "agent" | "part" | "rule" | "other";
  inList: boolean;
}

function startLine(stream: StringStream, state: LineState): string | null {
  state.inList = false;
  state.kind = /->|→/.test(stream.string.replace(/"(\\.|[^"\\])*"|#.*/g, "")) ? "transition" : "other";
  stream.eatSpace();
  if (stream.match(/^(title|description)\b(?!\s*-)/i)) {
    state.kind = "prose";
    return "keyword";
  }
  if (state.kind === "transition" || !stream.match(keyword)) return null;
  const word = stream.current().trim().toLowerCase();
  if (word === "agent") state.kind = "agent";
  if (word === "part" || word === "plant") state.kind = "part";
  if (word === "guard" || word === "assume" || word === "never") state.kind = "rule";
  state.inList = word === "guard" || word === "assume";
  return "keyword";
}

function token(stream: StringStream, state: LineState): string | null {
  if (stream.sol()) {
    const style = startLine(stream, state);
    if (stream.pos > 0) return style;
  }
  if (stream.match(/^#.*/)) return "comment";
  if (state.kind === "prose" && stream.match(/^[^#]+/)) return null;
  if (stream.match(/^["“](\\.|[^"”\\])*["”]?/)) return "string";
  if (state.kind === "agent" && !state.inList && stream.match(/^(owns|hears|approves)\b/i)) {
    state.inList = true;
    return "keyword";
  }
  if (state.kind === "rule" && stream.match(state.inList ? /^when(?![^\s(])/i : conditionWord)) {
    state.inList = false;
    return "keyword";
  }
  if (state.kind === "part" && stream.match(/^[^\s#]+/)) return "typeName";
  if (state.kind === "transition" && stream.match(step)) return "operator";
  if (!stream.match(state.kind === "rule" ? /^[^\s()#",]+/ : /^\w+/)) stream.next();
  return state.inList ? "labelName" : null;
}

export const taskLanguage: Extension = [
  StreamLanguage.define<LineState>({
    startState: () => ({ kind: "other", inList: false }),
    token,
    languageData: { commentTokens: { line: "#" } },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.keyword, color: "var(--accent)", fontWeight: "600" },
      { tag: tags.labelName, color: "var(--event)" },
      { tag: tags.typeName, fontWeight: "600" },
      { tag: tags.string, color: "var(--quoted)" },
      { tag: tags.operator, color: "var(--event)", whiteSpace: "pre" },
      { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
    ]),
  ),
];
