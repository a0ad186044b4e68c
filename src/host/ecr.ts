// Compiles an ECR template to the Crystal code that `run "ecr/process"` prints for it.
import { lineColumn } from "../source/places.js";
import type { Mark, Source, Span } from "../source/source.js";
import { quoteString } from "../syntax/print/quote.js";
import type { CommandResult } from "./host.js";
import { HostError } from "./host-error.js";

/** `name` is the template's path as the macro gave it, and `buffer` the IO that the code writes to. */
export function compileTemplate(template: Source, name: string, buffer: string): CommandResult {
  const pieces = splitTemplate(template);
  const marks: Mark[] = [];
  let stdout = "";
  pieces.forEach((piece, index) => {
    const { span, text } = piece;
    const start = stdout.length;
    if (piece.kind === "text") {
      stdout += `${buffer} << ${quoteString(trimmed(text, pieces[index - 1], pieces[index + 1]))}\n`;
      marks.push({ kind: "computed", start, end: stdout.length, span });
      return;
    }
    const { line, column } = lineColumn(template, span.start);
    const pragma = `#<loc:${quoteString(name)},${line},${column}>`;
    const [before, after] =
      piece.kind === "output"
        ? [`#<loc:push>(${pragma}`, `)#<loc:pop>.to_s ${buffer}\n`]
        : [`#<loc:push>${pragma}${text.startsWith(" ") ? "" : " "}`, "#<loc:pop>\n"];
    stdout += before + text + after;
    marks.push(
      { kind: "computed", start, end: stdout.length, span },
      { kind: "template", start: start + before.length, end: stdout.length - after.length, span },
    );
  });
  return { status: 0, stdout: stdout || "\n", stderr: "", marks };
}

interface Piece {
  readonly kind: "text" | "output" | "statement";
  readonly text: string;
  readonly span: Span;
  /** `<%-` drops the indentation before the tag. */
  readonly trimsBefore?: boolean;
  /** `-%>` drops the rest of the tag's line. */
  readonly trimsAfter?: boolean;
}

function splitTemplate(source: Source): Piece[] {
  const pieces: Piece[] = [];
  for (const match of source.text.matchAll(/<%(-?)([=%]?)(.*?)(-?%>|$)|.+?(?=<%|$)/gs)) {
    const [whole, dash, sigil, code, closer] = match;
    const span = { source, start: match.index, end: match.index + whole.length };
    if (closer === "") {
      const opener = { ...span, end: span.end - code.length };
      throw new HostError("template-error", `This '<%${dash}${sigil}' is never closed: '%>' is missing.`, opener);
    }
    if (closer === undefined) pieces.push({ kind: "text", text: whole, span });
    else if (sigil === "%") pieces.push({ kind: "text", text: `<%${dash}${code}${closer}`, span });
    else {
      const end = span.end - closer.length;
      pieces.push({
        kind: sigil === "=" ? "output" : "statement",
        text: code,
        span: { source, start: end - code.length, end },
        trimsBefore: dash === "-",
        trimsAfter: closer === "-%>",
      });
    }
  }
  return pieces;
}

function trimmed(text: string, previous: Piece | undefined, next: Piece | undefined): string {
  const rest = previous?.trimsAfter ? text.slice(text.indexOf("\n") + 1) : text;
  const lastLine = rest.lastIndexOf("\n") + 1;
  return next?.trimsBefore && /^[\t-\r ]*$/.test(rest.slice(lastLine)) ? rest.slice(0, lastLine) : rest;
}
