// Adds up what ran in one program after another, by the place where each piece of macro code was written.
import { noVisit, type Visit } from "../../macro/run/visits.js";
import { addTo, remember } from "../../maps.js";
import type { Program } from "../../program/model/program.js";
import { markOf } from "../../source/places.js";
import type { Span } from "../../source/source.js";
import type { Node } from "../../syntax/nodes.js";
import { homeOf, macroCodeIn, type Point, pointsOf } from "./points.js";

export interface FileCoverage {
  /** Absolute. */
  readonly path: string;
  readonly lines: readonly LineCoverage[];
  readonly macros: readonly { readonly name: string; readonly line: number; readonly runs: number }[];
}

export interface LineCoverage {
  readonly line: number;
  readonly runs: number;
  /** How often each way was taken, of the choices within the line. */
  readonly choices: readonly number[];
  /** The same for the conditions that start on the line, and whose ways have lines of their own. */
  readonly branches: readonly number[];
}

export class Meter {
  /** By file, and then by all that tells one point from another. */
  private readonly points = new Map<string, Map<string, Point>>();
  /** By place, and then by kind of node, since a node and the first of its parts may have the same place. */
  private readonly visits = new Map<string, Map<Node["kind"], Visit>>();
  private readonly seen = new WeakSet<Node>();

  constructor(private readonly isMeasured: (file: string) => boolean) {}

  addProgram({ files, steps, visits = [] }: Program): void {
    for (const { source, tree } of files.values()) this.addFile(source.file, tree);
    // Escaped macro code is only text in its file. It is found in the output of the macro that holds it.
    for (const { source, tree } of steps.all) {
      if (this.seen.has(tree) || !["{{", "{%", "macro "].some((start) => source.text.includes(start))) continue;
      this.seen.add(tree);
      for (const root of macroCodeIn(tree)) if (isCopied(root.span)) this.addPoints(root);
    }
    for (const run of visits) for (const [node, visit] of run) this.addVisit(node, visit);
  }

  addFile(file: string, tree: Node): void {
    if (this.points.has(file) || !this.isMeasured(file)) return;
    this.points.set(file, new Map());
    for (const root of macroCodeIn(tree)) this.addPoints(root);
  }

  has(file: string): boolean {
    return this.points.has(file);
  }

  /** The files that hold macro code, in the order of their paths. */
  result(): FileCoverage[] {
    const files = [...this.points].map(([path, points]) => this.coverageOf(path, [...points.values()]));
    return files.filter(({ lines }) => lines.length > 0).sort((left, right) => (left.path < right.path ? -1 : 1));
  }

  private addPoints(root: Node): void {
    const known = root.span && this.points.get(homeOf(root.span).source.file);
    if (!known) return;
    for (const point of pointsOf(root)) {
      known.set([point.role, point.line, point.event, keyOf(point.span)].join(), point);
    }
  }

  private addVisit({ kind, span }: Node, visit: Visit): void {
    const written = span && homeOf(span);
    if (!written || !this.points.has(written.source.file)) return;
    const byKind = remember(this.visits, keyOf(written), () => new Map<Node["kind"], Visit>());
    const total = remember(byKind, kind, noVisit);
    for (const event of ["entered", "yes", "no"] as const) total[event] += visit[event];
  }

  private runsOf({ span, event }: Point): number {
    return Math.max(0, ...Array.from(this.visits.get(keyOf(span))?.values() ?? [], (visit) => visit[event]));
  }

  private coverageOf(path: string, points: readonly Point[]): FileCoverage {
    const byLine = new Map<number, Point[]>();
    for (const point of points) addTo(byLine, point.line, point);
    const lines = [...byLine].flatMap(([line, here]): LineCoverage[] => {
      const runsAs = (role: Point["role"]): number[] =>
        here.filter((point) => point.role === role).map((point) => this.runsOf(point));
      const counts = [runsAs("code"), runsAs("text")].find(({ length }) => length > 0);
      const runs = counts?.find((count) => count > 0) ?? 0;
      return counts ? [{ line, runs, choices: runsAs("choice"), branches: runsAs("branch") }] : [];
    });
    const macros = points.flatMap((point) =>
      point.name === undefined ? [] : { name: point.name, line: point.line, runs: this.runsOf(point) },
    );
    return { path, lines: lines.sort(byItsLine), macros: macros.sort(byItsLine) };
  }
}

function byItsLine(left: { line: number }, right: { line: number }): number {
  return left.line - right.line;
}

function keyOf({ source, start, end }: Span): string {
  return `${start} ${end} ${source.file}`;
}

/** Whether generated code starts with the template's own text, and was neither pasted nor quoted. */
function isCopied(span: Span | undefined): boolean {
  return span !== undefined && markOf({ ...span, end: span.start + 1 })?.kind === "template";
}
