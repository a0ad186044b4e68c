// Builds strings, regular expressions, commands, heredocs and arrays of words.

import type { Span } from "../../../source/source.js";
import type { Node, StringInterpolation, StringLiteral } from "../../nodes.js";
import type { Builder, Builds } from "../builder.js";
import type { Part } from "../concrete-tree.js";
import { decodeEscapes, type Quoting } from "./escapes.js";
import { regexFault } from "./regex-faults.js";
import { callNode, globalPath, positional } from "./shapes.js";

export const stringBuilds: Builds = {
  String: (tree, part) => quoted(tree, tree.children(part), "string", tree.span(part)),
  Regex(tree, part) {
    const [content, letters] = tree.children(part);
    const written = tree.text(letters);
    if (/[^imx]/.test(written)) throw tree.error("The options of a regular expression are i, m and x", letters);
    const span = tree.span(part);
    const options = [..."imx"].filter((letter) => written.includes(letter)).join("");
    const value = quoted(tree, [content], "regex", span);
    const fault = value.kind === "StringLiteral" ? regexFault(value.value) : undefined;
    if (fault) throw tree.error(`This regular expression ${fault}`, span);
    return { kind: "RegexLiteral", span, value, options };
  },
  Command(tree, part) {
    const span = tree.span(part);
    const command = quoted(tree, [tree.last(part)], "string", span);
    return callNode(span, tree.range(span.start, span.start + 1), undefined, "`", positional([command]));
  },
  Interpolation(tree, part) {
    if (tree.label(tree.last(part)) === "Splat") throw tree.error("A splat can only be a whole element of %W()", part);
    return interpolated(tree, part);
  },
  Heredoc: (tree, part) => heredoc(tree, part, "string"),
  RawHeredoc: (tree, part) => heredoc(tree, part, "raw"),
  Words: words,
  InterpolatedWords: words,
};

/** The value of a `String` that must have no interpolation. `what` is the subject of the error. */
export function plainString(tree: Builder, part: Part, what: string): string {
  const node = tree.build(part);
  if (node.kind !== "StringLiteral") throw tree.error(`${what} cannot have an interpolation`, part);
  return node.value;
}

const PLAIN_WORD = /(?:\\[\s\S]|[^ \t-\r\\]+)+/g;
const ESCAPED_WORD = /(?:\\u\{[^}]*\}|\\\n[ \t-\r]*|\\[\s\S]|[^ \t-\r\\]+)+/g;
/** Macro code sees the text of an interpolation in pieces: each escape, line break and `#` is one of its own. */
const PIECE = /(?:\\x\w\w|\\[0-7]{1,4})+|\\u\{[^}]*\}|\\u\w{0,4}|\\\n[ \t-\r]*|\\.|[^\\#\n]+|./gsu;

function literal(tree: Builder, start: number, end: number, value: string): StringLiteral {
  return { kind: "StringLiteral", span: tree.range(start, end), value };
}

function interpolated(tree: Builder, part: Part): Node {
  const outer = tree.inInterpolation;
  tree.inInterpolation = true;
  const node = tree.build(tree.last(part));
  tree.inInterpolation = outer;
  return node;
}

/** Calls `text` for each range between the interpolations of a `Content`, and `code` for each of those. */
function walkContent(
  tree: Builder,
  content: Part,
  end: number,
  text: (start: number, end: number) => void,
  code: (part: Part) => void,
): void {
  let position = tree.start(content);
  for (const part of tree.children(content)) {
    if (position < tree.start(part)) text(position, tree.start(part));
    code(part);
    position = tree.end(part);
  }
  if (position < end) text(position, end);
}

function quoted(
  tree: Builder,
  contents: readonly Part[],
  quoting: Quoting,
  span: Span,
): StringLiteral | StringInterpolation {
  if (contents.length === 1 && tree.isLeaf(contents[0])) {
    return {
      kind: "StringLiteral",
      span,
      value: decodeEscapes(tree, tree.start(contents[0]), tree.end(contents[0]), quoting),
    };
  }
  const pieces: Node[] = [];
  for (const part of contents) {
    const [content, style] = tree.label(part) === "Raw" ? ([tree.last(part), "raw"] as const) : [part, quoting];
    const text = (start: number, end: number): void => {
      for (const { 0: piece, index } of tree.source.text.slice(start, end).matchAll(PIECE)) {
        const from = start + index;
        const to = start + index + piece.length;
        const value = decodeEscapes(tree, from, to, style);
        if (value !== "") pieces.push(literal(tree, from, to, value));
      }
    };
    walkContent(tree, content, tree.end(content), text, (code) => pieces.push(tree.build(code)));
  }
  return joined(pieces, span);
}

/** A string that is interpolated into another is only more of its text. */
function joined(pieces: readonly Node[], span: Span | undefined): StringLiteral | StringInterpolation {
  if (!pieces.every((piece) => piece.kind === "StringLiteral"))
    return { kind: "StringInterpolation", span, expressions: pieces };
  return { kind: "StringLiteral", span, value: pieces.map(({ value }) => value).join("") };
}

function heredoc(tree: Builder, part: Part, quoting: Quoting): Node {
  const content = tree.last(part);
  const span = tree.span(part);
  const found = tree.tables.heredocs?.get(span.end);
  if (tree.inInterpolation || !found) throw tree.error("A heredoc cannot be inside an interpolation", part);
  const { text } = tree.source;
  const bodyEnd = Math.max(found.bodyStart, found.bodyEnd - (text[found.bodyEnd - 2] === "\r" ? 2 : 1));
  const expressions: Node[] = [];
  const addText = (start: number, end: number): void => {
    const value = dedented(tree, start, end, found.indent, quoting, end === bodyEnd);
    if (value !== "") expressions.push(literal(tree, start, end, value));
  };
  const addCode = (code: Part): void => {
    if (found.indent > 0 && text[tree.start(code) - 1] === "\n" && text[tree.start(code) - 2] !== "\\") {
      throw shallowLine(tree, tree.start(code), found.indent);
    }
    expressions.push(tree.build(code));
  };
  walkContent(tree, content, bodyEnd, addText, addCode);
  const body = tree.range(found.bodyStart, found.end);
  if (!tree.isLeaf(content)) return { kind: "StringInterpolation", span, expressions, heredoc: body };
  const value = expressions[0]?.kind === "StringLiteral" ? expressions[0].value : "";
  return {
    kind: "StringInterpolation",
    span,
    expressions: [{ kind: "StringLiteral", span, value, heredoc: body }],
    heredoc: body,
  };
}

/** The value of a range of a heredoc's body, without the indentation of the lines that start in it. */
function dedented(
  tree: Builder,
  start: number,
  end: number,
  indent: number,
  quoting: Quoting,
  isLast: boolean,
): string {
  const { text } = tree.source;
  // A backslash before a line break joins the two lines.
  const line = quoting === "raw" ? /[^\n]*/y : /(?:[^\n\\]+|\\\r?\n[ \t-\r]*|\\[\s\S])*/y;
  const body = text.slice(start, end);
  let value = "";
  for (let at = 0; at < body.length; at = line.lastIndex + 1) {
    line.lastIndex = at;
    line.test(body);
    let from = at;
    if (text[start + at - 1] === "\n") {
      while (from < at + indent && from < line.lastIndex && /[ \t\r]/.test(body[from])) from++;
      const isBlank = from === line.lastIndex && (from < body.length || isLast);
      if (from < at + indent && !isBlank) throw shallowLine(tree, start + at, indent);
      // The compiler gives a line break for a last line that holds nothing but indentation.
      if (isBlank && from === body.length) value += "\n";
    }
    value +=
      decodeEscapes(tree, start + from, start + line.lastIndex, quoting) + (line.lastIndex < body.length ? "\n" : "");
  }
  return value;
}

function shallowLine(tree: Builder, start: number, indent: number): Error {
  return tree.error(
    `This line must be indented by ${indent} or more, as the heredoc's last line is`,
    tree.range(start, start + 1),
  );
}

function words(tree: Builder, part: Part): Node {
  const { text } = tree.source;
  const content = tree.last(part);
  const isSymbols = tree.startsWith(part, "%i");
  const hasEscapes = tree.label(part) === "InterpolatedWords";
  const delimiters = text[tree.start(content) - 1] + text[tree.end(content)];
  const groups: { pieces: Node[]; start: number; end: number }[] = [];
  const add = (piece: Node, start: number, end: number): void => {
    const last = groups.at(-1);
    if (last?.end !== start) groups.push({ pieces: [piece], start, end });
    else Object.assign(last, { end }).pieces.push(piece);
  };
  const addText = (start: number, end: number): void => {
    for (const { 0: word, index } of text.slice(start, end).matchAll(hasEscapes ? ESCAPED_WORD : PLAIN_WORD)) {
      const from = start + index;
      const to = start + index + word.length;
      const unprotected = (whole: string, next: string): string =>
        /[\\ \t-\r]/.test(next) || delimiters.includes(next) ? next : whole;
      add(
        literal(
          tree,
          from,
          to,
          hasEscapes ? decodeEscapes(tree, from, to, "string") : word.replace(/\\([\s\S])/g, unprotected),
        ),
        from,
        to,
      );
    }
  };
  walkContent(tree, content, tree.end(content), addText, (code) =>
    add(interpolated(tree, code), tree.start(code), tree.end(code)),
  );
  const elements = groups.map(({ pieces, start, end }): Node => {
    const splat = pieces.find(({ kind }) => kind === "Splat");
    if (splat && pieces.length > 1) throw tree.error("A splat can only be a whole element of %W()", splat.span);
    const word = splat ?? joined(pieces, tree.range(start, end));
    return isSymbols && word.kind === "StringLiteral"
      ? { kind: "SymbolLiteral", span: word.span, value: word.value }
      : word;
  });
  const span = tree.span(part);
  return {
    kind: "ArrayLiteral",
    span,
    elements,
    of: globalPath(isSymbols ? "Symbol" : "String", tree.range(span.start, span.start + 2)),
  };
}
