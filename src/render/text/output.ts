// The lines of the expanded source, as they are written. It drops the lines that end up empty, and spaces definitions.
import type { Source } from "../../source/source.js";

export interface Line {
  indent: string;
  text: string;
  /** Where its pieces came from; recorded only for a source map. */
  pieces: Piece[] | undefined;
  /** It begins inside a string or a heredoc, so that nothing may be put before it. */
  readonly verbatim: boolean;
  /** An empty line of the user's, as opposed to one whose code was taken away. */
  wasBlank: boolean;
  opensDefinition: boolean;
  closesDefinition: boolean;
  /** It ends an annotation, so that no empty line may follow. */
  annotates: boolean;
}

export interface Piece {
  /** In UTF-16 units from the start of the line's text, after the indent. */
  column: number;
  readonly length: number;
  readonly source: Source;
  readonly offset: number;
}

export class Output {
  readonly #lines: Line[] = [];
  /** Heredocs opened on the current line. Their bodies are written as soon as it ends. */
  #heredocs: (() => void)[] = [];
  line: Line = newLine("", false);

  constructor(private readonly tracksPieces: boolean) {
    this.#lines.push(this.line);
  }

  /** Whether no code has been written on the current line. */
  get atLineStart(): boolean {
    return this.line.text === "" && !this.line.verbatim;
  }

  /** Writes text that has no line break. */
  write(text: string, source?: Source, offset = 0): void {
    const { line } = this;
    const code = this.atLineStart && " \t;".includes(text[0]) ? text.replace(/^[ \t;]+/, "") : text;
    if (code === "") return;
    if (source && this.tracksPieces) {
      line.pieces ??= [];
      line.pieces.push({
        column: line.text.length,
        length: code.length,
        source,
        offset: offset + text.length - code.length,
      });
    }
    line.text += code;
  }

  trimEnd(): void {
    const trimmed = this.line.text.trimEnd();
    if (trimmed !== "" || !this.line.verbatim) this.line.text = trimmed;
  }

  breakLine(indent: string): void {
    for (let waiting = this.#heredocs; waiting.length > 0; waiting = this.#heredocs) {
      this.#heredocs = [];
      for (const writeBody of waiting) writeBody();
    }
    this.#begin(newLine(indent, false));
  }

  /** A line break inside a string. */
  breakVerbatim(): void {
    this.#begin(newLine("", true));
  }

  /** Goes on at the start of a line, which is the current one if that is still empty. */
  freshLine(indent: string): void {
    if (this.atLineStart) this.line.indent = indent;
    else {
      this.trimEnd();
      this.breakLine(indent);
    }
  }

  /** Writes whole lines, each indented by `indent` and its own spaces. */
  lines(lines: readonly string[], indent: string): void {
    for (const line of lines) {
      this.freshLine(indent + line.slice(0, line.search(/\S/)));
      this.write(line);
    }
  }

  /** Writes an empty line, unless there is one already. */
  blankLine(indent: string): void {
    this.freshLine(indent);
    Object.assign(this.line, { wasBlank: true, indent: "" });
    this.breakLine(indent);
    // A line that was taken away merges the empty lines around it.
    this.breakLine(indent);
  }

  /** Asks for an empty line above or below the current one. */
  mark(flag: "opensDefinition" | "closesDefinition" | "annotates"): void {
    this.line[flag] = true;
  }

  afterThisLine(writeBody: () => void): void {
    this.#heredocs.push(writeBody);
  }

  /** Turns all that `write` adds into comments. */
  commented(indent: string, write: () => void, inset = ""): void {
    this.freshLine(indent);
    const first = this.#lines.length - 1;
    write();
    this.breakLine(indent);
    for (const line of this.#lines.slice(first, -1)) {
      line.opensDefinition = line.closesDefinition = line.annotates = false;
      if (line.text === "" && !line.verbatim && !line.wasBlank) continue;
      const prefix = `# ${inset}${line.indent.slice(indent.length)}`;
      for (const piece of line.pieces ?? []) piece.column += prefix.length;
      line.text = (prefix + line.text).trimEnd();
      line.indent = indent;
    }
  }

  /** Writes a comment above what `write` adds, and nothing if that is nothing. */
  headed(indent: string, heading: string, write: () => void): void {
    const [line] = this.#reserve([indent]);
    const last = this.#lastWrittenBy(write);
    if (!last) return;
    Object.assign(line, { text: `# ${heading}`, opensDefinition: true });
    last.closesDefinition = true;
    this.freshLine(indent);
  }

  /** Writes nested bodies around what `write` adds, and nothing if that is nothing. */
  framed(
    frames: readonly (readonly [opening: string, closing: string])[],
    indent: string,
    write: (indent: string) => void,
  ): void {
    const lines = this.#reserve(frames.map((_, depth) => indent + "  ".repeat(depth)));
    const inner = indent + "  ".repeat(frames.length);
    if (!this.#lastWrittenBy(() => write(inner))) return;
    for (const [depth, line] of [...lines.entries()].reverse()) {
      line.text = frames[depth][0];
      this.freshLine(line.indent);
      this.write(frames[depth][1]);
    }
  }

  finish(): Line[] {
    this.breakLine("");
    return spaced(withoutGaps(this.#lines));
  }

  /** Empty lines to be filled in later. */
  #reserve(indents: readonly string[]): Line[] {
    return indents.map((indent) => {
      this.freshLine(indent);
      const { line } = this;
      this.breakLine(indent);
      return line;
    });
  }

  #lastWrittenBy(write: () => void): Line | undefined {
    const first = this.#lines.length - 1;
    write();
    let last = this.#lines.length - 1;
    while (last >= first && this.#lines[last].text === "") last--;
    return last >= first ? this.#lines[last] : undefined;
  }

  #begin(line: Line): void {
    this.line = line;
    this.#lines.push(line);
  }
}

export function joinLines(lines: readonly Line[]): string {
  return lines.map(({ indent, text }) => `${indent}${text}\n`).join("");
}

/** Whether a line begins with a word or a bracket that ends or divides a construct. */
export function isClosing(text: string): boolean {
  return /^(?:[)\]}]|\{% *end|(?:end|else|elsif|when|in|rescue|ensure)(?![\w:?!]))/.test(text);
}

function newLine(indent: string, verbatim: boolean): Line {
  return {
    indent,
    text: "",
    pieces: undefined,
    verbatim,
    wasBlank: false,
    opensDefinition: false,
    closesDefinition: false,
    annotates: false,
  };
}

function isBlank(line: Line): boolean {
  return line.text === "" && !line.verbatim;
}

/** Leaves out emptied lines. The user's empty lines beside one shrink to one, or to none at the edge of a body. */
function withoutGaps(lines: readonly Line[]): Line[] {
  const result: Line[] = [];
  let blanks: Line[] = [];
  let emptied = false;
  for (const line of lines) {
    if (isBlank(line)) {
      if (line.wasBlank) blanks.push(line);
      else emptied = true;
      continue;
    }
    if (blanks.length > 0) {
      for (const blank of emptied ? blanks.slice(0, isAtEdge(result.at(-1), line) ? 0 : 1) : blanks) result.push(blank);
      blanks = [];
    }
    result.push(line);
    emptied = false;
  }
  return result;
}

/** Whether the gap between two lines is at the start or the end of a body. */
function isAtEdge(above: Line | undefined, below: Line): boolean {
  return !above || isClosing(below.text) || (!above.verbatim && above.indent.length < below.indent.length);
}

function isComment(line: Line): boolean {
  return !line.verbatim && line.text.startsWith("#") && !line.text.startsWith("#<loc:");
}

/** Sets generated definitions off from their neighbours, with their comments and annotations. */
function spaced(lines: readonly Line[]): Line[] {
  // A definition begins at its comments.
  for (let index = lines.length - 1; index > 0; index--) {
    const line = lines[index];
    if (!line.opensDefinition || isComment(line)) continue;
    while (index > 0 && isComment(lines[index - 1]) && !lines[index - 1].closesDefinition) index--;
    line.opensDefinition = false;
    lines[index].opensDefinition = true;
  }
  const result: Line[] = [];
  const gap = newLine("", false);
  let above: Line | undefined;
  for (const line of lines) {
    const wantsGap = above && (above.closesDefinition || (line.opensDefinition && !above.annotates)) && !isBlank(above);
    if (wantsGap && !isBlank(line) && !line.verbatim && !isAtEdge(above, line)) result.push(gap);
    result.push(line);
    above = line;
  }
  return result;
}
