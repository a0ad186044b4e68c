// One program that is kept between questions, with the points that it can be taken back to.
//
// A program is built in stages: each entry file, then the `finished` hooks, then typing. A point is left after each
// stage, and in a lasting session also before each file. It holds while all that had been read by then is the same.
import { Recorder, type StampedHost, stillHolds } from "../cache/observations.js";
import { displayPath } from "../diagnostics/place.js";
import { isLibraryFile } from "../host/surroundings.js";
import type { ResumePoint } from "../program/declare/agenda.js";
import { resumeDeclaring } from "../program/declare/index.js";
import { mark, type ProgramMark, rollBack } from "../program/model/marks.js";
import type { Program, SourceFile } from "../program/model/program.js";
import { afterPrelude } from "./prelude.js";
import type { Setup } from "./setup.js";

export interface Stage {
  /** Equal names stand for the same work. */
  readonly name: string;
  /** What it gives is kept with the point after it. */
  run(program: Program, atResumePoint: ResumePoint): unknown;
}

export interface Point {
  /** How many stages had begun. */
  readonly stages: number;
  /** What was left of the last of them. Absent once it is done. */
  readonly agenda: Program["agenda"];
  /** The file that was about to be read. */
  readonly next: string | undefined;
  readonly value: unknown;
  /** How long the program's logs were. */
  readonly counts: Readonly<Record<"files" | "findings" | "output" | "steps", number>>;
  /** How many observations had been made. */
  readonly observed: number;
  readonly mark: ProgramMark | undefined;
}

export interface Reached {
  /** It may have gone beyond the point, but then only added to its logs. */
  readonly program: Program;
  readonly point: Point;
}

export interface Goal {
  /** The program must be just as it was at the point. */
  readonly isExact?: boolean;
  /** The question may come back to the end of a stage. */
  readonly mayReturn?: boolean;
  /** Ends the work at the first point that it accepts. It must accept all later ones. */
  readonly isFarEnough?: (reached: Reached) => boolean;
}

export class Timeline {
  private state: { readonly program: Program; readonly recorder: Recorder } | undefined;
  private readonly names: string[] = [];
  private readonly points: Point[] = [];
  private isAtLastPoint = false;
  /** The first `count` observations are known to hold for the question that has this host. */
  private verified: { host: StampedHost | undefined; count: number } = { host: undefined, count: 0 };

  get files(): ReadonlyMap<string, SourceFile> {
    return this.state?.program.files ?? new Map();
  }

  /** Brings the program to the end of the stages, and does only the work that no point which still holds has done. */
  async reach(setup: Setup, stages: readonly Stage[], goal: Goal = {}): Promise<Reached> {
    const isGoal = (reached: Reached): boolean =>
      (reached.point.stages === stages.length && !reached.point.agenda) || goal.isFarEnough?.(reached) === true;
    const index = this.lastThatHolds(setup.host, stages, isGoal);
    const found = this.state && index >= 0 ? { program: this.state.program, point: this.points[index] } : undefined;
    if (found && isGoal(found) && !goal.isExact) return found;

    const isMarked = setup.extensions.length === 0 && (setup.workspace.isLasting || goal.mayReturn === true);
    let reached = (found && this.returnTo(index)) ?? this.start(setup, isMarked);
    while (!isGoal(reached)) {
      await setup.pace.pause();
      reached = this.advance(setup, reached, stages, isMarked, isGoal);
    }
    return reached;
  }

  /** The caller is about to change the program, as rendering does when it makes types. */
  willChange(): void {
    this.isAtLastPoint = false;
  }

  /** Checks no observation beyond the goal, since that could run a command that a fresh run would not. */
  private lastThatHolds(host: StampedHost, stages: readonly Stage[], isGoal: (reached: Reached) => boolean): number {
    if (!this.state) return -1;
    const { program, recorder } = this.state;
    if (this.verified.host !== host) this.verified = { host, count: 0 };
    recorder.outside = host;
    const { verified, names } = this;
    let shared = 0;
    while (shared < names.length && names[shared] === stages[shared]?.name) shared++;
    for (const [index, point] of this.points.entries()) {
      if (point.stages > shared) return index - 1;
      for (; verified.count < point.observed; verified.count++) {
        if (!stillHolds(recorder.observations[verified.count], host)) return index - 1;
      }
      if (isGoal({ program, point })) return index;
    }
    return this.points.length - 1;
  }

  /** Gives nothing if the point cannot be returned to. */
  private returnTo(index: number): Reached | undefined {
    const point = this.points[index];
    const isThere = this.isAtLastPoint && index === this.points.length - 1;
    // A preview keeps state of its own, so a program that has one serves a single question.
    if (!this.state || (!isThere && !point.mark)) return undefined;
    const { program, recorder } = this.state;
    if (!isThere && point.mark) rollBack(program, point.mark);
    this.points.length = index + 1;
    this.names.length = point.stages;
    recorder.truncate(point.observed);
    this.verified.count = point.observed;
    this.isAtLastPoint = true;
    return { program, point };
  }

  private start(setup: Setup, isMarked: boolean): Reached {
    this.state = undefined;
    this.points.length = 0;
    this.names.length = 0;
    const recorder = new Recorder(setup.host);
    this.state = { program: afterPrelude(setup, recorder.host), recorder };
    this.verified = { host: setup.host, count: 0 };
    return this.addPoint(this.state.program, isMarked, undefined);
  }

  /** Works to the end of a stage, or to a resume point at which the goal is met or a pause is due. */
  private advance(
    setup: Setup,
    { program, point }: Reached,
    stages: readonly Stage[],
    isMarked: boolean,
    isGoal: (reached: Reached) => boolean,
  ): Reached {
    const { pace, workspace, cwd } = setup;
    const atResumePoint: ResumePoint = (path) => {
      if (program.agenda !== point.agenda) {
        const reached = this.addPoint(program, isMarked && workspace.isLasting, undefined, path);
        if (isGoal(reached) || pace.isPauseDue) throw new Stop(reached);
        this.isAtLastPoint = false;
      }
      if (path !== undefined && !isLibraryFile(program, path)) pace.report(`reading ${displayPath(path, cwd)}`);
    };
    this.isAtLastPoint = false;
    try {
      if (point.agenda) {
        resumeDeclaring(program, atResumePoint);
        return this.addPoint(program, isMarked, undefined);
      }
      const stage = stages[point.stages];
      this.names.push(stage.name);
      return this.addPoint(program, isMarked, stage.run(program, atResumePoint));
    } catch (error) {
      if (error instanceof Stop) return error.reached;
      throw error;
    }
  }

  private addPoint(program: Program, isMarked: boolean, value: unknown, next?: string): Reached {
    const { files, findings, output, steps, agenda } = program;
    const counts = { files: files.size, findings: findings.length, output: output.length, steps: steps.all.length };
    const observed = this.state?.recorder.observations.length ?? 0;
    const stages = this.names.length;
    const point: Point = { stages, agenda, next, value, counts, observed, mark: isMarked ? mark(program) : undefined };
    this.points.push(point);
    this.verified.count = observed;
    this.isAtLastPoint = true;
    return { program, point };
  }
}

/** Whether the file had been read, or begun, by the point. */
export function hasRead({ program, point }: Reached, path: string): boolean {
  return program.files.has(path) && [...program.files.keys()].indexOf(path) < point.counts.files;
}

/** Is thrown at a resume point, to leave the declaration pass there. */
class Stop {
  constructor(readonly reached: Reached) {}
}
