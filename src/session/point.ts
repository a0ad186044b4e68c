// A state that a program has passed through.
import type { ProgramMark } from "../program/model/marks.js";
import type { Program } from "../program/model/program.js";

export interface Point {
  /** How many stages had begun. */
  readonly stages: number;
  /** What was left of the last of them. Absent once it is done. */
  readonly agenda: Program["agenda"];
  /** The file that was about to be read. */
  readonly next: string | undefined;
  /** What the stage gave. */
  readonly value: unknown;
  /** The bodies of methods had been read. */
  readonly isTyped: boolean;
  /** How long the program's logs were. */
  readonly counts: Readonly<Record<"files" | "findings" | "output" | "steps", number>>;
  /** How many observations had been made. */
  readonly observed: number;
  /** Without it, the point cannot be returned to. */
  mark: ProgramMark | undefined;
}

export interface Reached {
  /** It may have gone beyond the point, but then only added to its logs. */
  readonly program: Program;
  readonly point: Point;
}

/** Whether the file had been read, or begun, by the point. */
export function hasRead({ program, point }: Reached, path: string): boolean {
  return program.files.has(path) && [...program.files.keys()].indexOf(path) < point.counts.files;
}
