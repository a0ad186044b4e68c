// Compiles an ECR template to the Crystal code that `run "ecr/process"` prints for it.
import { HostError } from "../../host/host-error.js";
import { lineColumn } from "../../source/places.js";
import type { Mark, Source, Span } from "../../source/source.js";
import { quoteString } from "../../syntax/print/quote.js";

export interface TemplateCode {
  readonly text: string;
  /** The code of a template keeps its place in the compiler, as pasted code does. */
  readonly marks: readonly Mark[];
}

/** `buffer` names the IO that the code writes to. Throws `HostError`. */
export function compileTemplate(template: Source, buffer: string): TemplateCode {
  const name = template.writtenAs ?? template.file;
  const pieces = splitTemplate(template);
  const marks: Mark[] = [];
  let printed = "";
  pieces.forEach((piece, index) => {
    const { span, text } = piece;
    const start = printed.length;
    if (piece.kind === "text") {
      printed += `${buffer} << ${quoteString(trimmed(text, pieces[index - 1], pieces[index + 1]))}\n`;
      marks.push({ kind: "computed", start, end: printed.length, span });
      return;
    }
    const { line, column } = lineColumn(template, span.start);
    const pragma = `#<loc:${quoteString(name)},${line},${column}>`;
    const [before, after] =
      piece.kind === "output"
        ? [`#<loc:push>(${pragma}`, `)#<loc:pop>.to_s ${buffer}\n`]
        : [`#<loc:push>${pragma}${text.startsWith(" ") ? "" : " "}`, "#<loc:pop>\n"];
    printed += before + text + after;
    marks.push(
      { kind: "computed", start, end: printed.length, span },
      { kind: "pasted", start: start + before.length, end: printed.length - after.length, span },
    );
  });
  return { text: printed || "\n", marks };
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
  // A null character ends a template, in the compiler too.
  for (const match of source.text.split("\0", 1)[0].matchAll(/<%(-?)([=%]?)(.*?)(-?%>|$)|.+?(?=<%|$)/gs)) {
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
