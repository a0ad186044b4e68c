// Makes a half-typed source parse, so that questions about the rest of it can be answered.
//
// A mended text has each line where it was: a line is kept, emptied, or put back to what it was when the file last parsed.
import { diffArrays } from "diff";
import { SourceError } from "../../diagnostics/finding.js";
import type { Host } from "../../host/host.js";
import { HostError } from "../../host/host-error.js";
import { cleanSource } from "../../host/overlay.js";
import { lineColumn } from "../../source/places.js";
import { type Dialect, parseSource } from "../../syntax/parse.js";

interface Known {
  readonly buffer: string;
  readonly dialect: Dialect | undefined;
  readonly error: SourceError | undefined;
  /** Absent when the buffer parses, or cannot be mended. */
  readonly mended: string | undefined;
  readonly lastGood: string | undefined;
}

export interface Mended {
  /** The texts that stand in for the buffers which do not parse. */
  readonly texts: ReadonlyMap<string, string>;
  readonly errors: ReadonlyMap<string, SourceError>;
}

type FindError = (lines: readonly string[]) => SourceError | undefined;

export class Mender {
  private readonly known = new Map<string, Known>();

  mend(buffers: ReadonlyMap<string, string>, disk: Host, dialect: Dialect | undefined): Mended {
    for (const file of this.known.keys()) if (!buffers.has(file)) this.known.delete(file);
    const texts = new Map<string, string>();
    const errors = new Map<string, SourceError>();
    for (const [file, buffer] of buffers) {
      if (!file.endsWith(".cr")) continue;
      let known = this.known.get(file);
      if (known?.buffer !== buffer || known.dialect !== dialect) {
        const text = cleanSource(buffer);
        const errorIn: FindError = (lines) => syntaxErrorIn(file, lines.join("\n"), dialect);
        const error = errorIn([text]);
        const lastGood = error ? (known?.lastGood ?? savedText(disk, file)) : text;
        known = { buffer, dialect, error, lastGood, mended: error && mendText(text, lastGood, errorIn) };
        this.known.set(file, known);
      }
      if (known.mended !== undefined) texts.set(file, known.mended);
      if (known.error) errors.set(file, known.error);
    }
    return { texts, errors };
  }
}

function mendText(text: string, lastGood: string | undefined, errorIn: FindError): string | undefined {
  const lines = text.split("\n");
  const former = lastGood === undefined ? new Map<number, string>() : formerLines(lines, lastGood.split("\n"));
  // The fewer lines are put back, the more of what was typed since is kept.
  const singly = [...former].slice(0, mostTries).map(([index, line]) => lines.with(index, line));
  const together = former.size > 1 ? [lines.map((line, index) => former.get(index) ?? line)] : [];
  const mended =
    [...singly, ...together].find((tried) => !errorIn(tried)) ??
    withoutErrors(lines, errorIn) ??
    withoutOneLine(lines, errorIn);
  return mended?.join("\n");
}

/** For each line that has changed, the one that stood in its place, or an empty one. */
function formerLines(lines: string[], earlier: string[]): Map<number, string> {
  const former = new Map<number, string>();
  let index = 0;
  let removed: readonly string[] = [];
  for (const change of diffArrays(earlier, lines, { maxEditLength: mostChangedLines }) ?? []) {
    if (change.added) for (let at = 0; at < change.count; at++) former.set(index + at, removed[at] ?? "");
    if (!change.removed) index += change.count;
    removed = change.removed ? change.value : [];
  }
  return former;
}

/** Takes the first error away, again and again, by the smallest change after which the parser gets furthest. */
function withoutErrors(broken: readonly string[], errorIn: FindError): readonly string[] | undefined {
  let lines = broken;
  for (let tries = 0, error = errorIn(lines); error; tries++) {
    if (tries === mostTries) return undefined;
    const [at, opened] = [error, ...error.notes].map(lineOf);
    const before = lines.findLastIndex((line, index) => index < at && line.trim() !== "");
    const emptied = [...new Set([opened, at, before])]
      .filter((index) => lines[index])
      .map((index) => lines.with(index, ""));
    const isAtEnd = error.span !== undefined && error.span.start >= error.span.source.text.length;
    const outcomes = [...(isAtEnd ? [[...lines, "end"]] : []), ...emptied].map((tried) => ({
      tried,
      left: errorIn(tried),
    }));
    const reach = (left: SourceError | undefined): number => (left ? lineOf(left) : Number.MAX_SAFE_INTEGER);
    const [best] = outcomes.sort((one, other) => reach(other.left) - reach(one.left));
    if (!best) return undefined;
    [lines, error] = [best.tried, best.left];
  }
  return lines;
}

/** An open tag swallows the lines after it, so the error may be found far from its cause. */
function withoutOneLine(lines: readonly string[], errorIn: FindError): readonly string[] | undefined {
  const error = errorIn(lines);
  const last = error ? lineOf(error) : 0;
  const suspects = lines.flatMap((line, index) => (index <= last && line.trim() !== "" ? index : []));
  const cause = suspects.slice(-mostSuspects).findLast((index) => !errorIn(lines.with(index, "")));
  return cause === undefined ? undefined : lines.with(cause, "");
}

const mostSuspects = 40;
const mostTries = 12;
const mostChangedLines = 400;

/** From 0. */
function lineOf({ span }: Pick<SourceError, "span">): number {
  return span ? lineColumn(span.source, span.start).line - 1 : 0;
}

function syntaxErrorIn(file: string, text: string, dialect: Dialect | undefined): SourceError | undefined {
  try {
    parseSource({ file, text }, { dialect });
    return undefined;
  } catch (error) {
    if (error instanceof SourceError) return error;
    throw error;
  }
}

function savedText(disk: Host, file: string): string | undefined {
  try {
    return disk.readSource(file);
  } catch (error) {
    if (error instanceof HostError) return undefined;
    throw error;
  }
}
