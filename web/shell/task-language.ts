import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

// Colouring only: the core's reader decides what a line means.
const keyword = /^(agent|initial|marked|states?|events?|position|cost|forbid|uncontrollable|unobservable|silent)\b/i;
const step = /^[-–—]+\s?("(\\.|[^"\\])*"|, ?|[^\s"#,])*?\s?([-–—]+>|[-–—]*→)/;

interface LineState {
  kind: "transition" | "prose" | "agent" | "other";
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
  if (/agent$/i.test(stream.current())) state.kind = "agent";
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
  if (state.kind === "agent" && !state.inList && stream.match(/^(owns|hears)\b/i)) {
    state.inList = true;
    return "keyword";
  }
  if (state.kind === "transition" && stream.match(step)) return "operator";
  if (!stream.match(/^\w+/)) stream.next();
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
      { tag: tags.string, color: "var(--quoted)" },
      { tag: tags.operator, color: "var(--event)", whiteSpace: "pre" },
      { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
    ]),
  ),
];
