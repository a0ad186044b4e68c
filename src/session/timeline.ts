// One program that is kept between questions, with the points that it can be taken back to.
//
// A program is built in stages: each entry file, then the `finished` hooks, then typing. A point is left after each
// stage and before each file. It holds while all that had been read by then is the same.

import { commandsIn, Recorder, type StampedHost, stillHolds } from "../cache/observations.js";
import type { RevisedSource } from "../cache/trees.js";
import { displayPath } from "../diagnostics/place.js";
import { isLibraryFile } from "../host/surroundings.js";
import type { ResumePoint } from "../program/declare/agenda.js";
import { resumeDeclaring } from "../program/declare/index.js";
import { followRevision } from "../program/edits/follow.js";
import { isWithinKeptRequires } from "../program/edits/requires.js";
import { mark, rollBack } from "../program/model/marks.js";
import type { Program, SourceFile } from "../program/model/program.js";
import type { Point, Reached } from "./point.js";
import { afterPrelude } from "./prelude.js";
import type { Setup } from "./setup.js";
import { type History, offerSnapshot, readSnapshot } from "./snapshot.js";

export interface Stage {
  /** Equal names stand for the same work. That of an entry file is its path. */
  readonly name: string;
  /** Its work depends on the bodies of methods. */
  readonly readsBodies?: boolean;
  /** What it gives is kept with the point after it. */
  run(program: Program, atResumePoint: ResumePoint): unknown;
}

export interface Goal {
  /** The program must be just as it was at the point. */
  readonly isExact?: boolean;
  /** The question may come back to the end of a stage. */
  readonly mayReturn?: boolean;
  /** Ends the work at the first point that it accepts. It is shown the points in order. */
  readonly isFarEnough?: (reached: Reached) => boolean;
}

export class Timeline {
  private history: History | undefined;
  private isAtLastPoint = false;
  /** The first `count` observations are known to hold for the question that has this host. */
  private verified: { host: StampedHost | undefined; count: number } = { host: undefined, count: 0 };

  /** `key` names it in the cache. */
  constructor(readonly key: string) {}

  get files(): ReadonlyMap<string, SourceFile> {
    return this.history?.program.files ?? new Map();
  }

  /** Brings the program to the end of the stages, and does only the work that no point which still holds has done. */
  async reach(setup: Setup, stages: readonly Stage[], goal: Goal = {}): Promise<Reached> {
    const mayReturn = goal.mayReturn === true;
    const isMarked = setup.extensions.length === 0 && (setup.workspace.isLasting || mayReturn);
    const isGoal = (reached: Reached): boolean =>
      goal.isFarEnough?.(reached) === true || (reached.point.stages === stages.length && !reached.point.agenda);
    const request: Request = { setup, stages, mayReturn, isMarked, isGoal };
    if (!this.history) {
      this.history = readSnapshot(setup, this.key);
      this.isAtLastPoint = true;
    }
    if (this.verified.host !== setup.host) {
      await setup.host.expectCommands?.(commandsIn(this.history?.recorder.observations ?? []));
    }
    const found = this.history && this.lastThatHolds(this.history, request);
    if (found && isGoal(found) && !goal.isExact) return found;

    const history = (found && this.returnTo(found.point, isMarked)) ?? this.start(request);
    let reached: Reached = { program: history.program, point: history.points[history.points.length - 1] };
    while (!isGoal(reached)) {
      await setup.pace.pause();
      reached = this.advance(history, reached.point, request);
    }
    return reached;
  }

  /** The caller is about to change the program, as rendering does when it makes types. */
  willChange(): void {
    this.isAtLastPoint = false;
  }

  /**
   * Makes the program's declarations right for the new text, or else goes back to the `require`s that the file still
   * starts with. Failing both, no point after the start of the file holds any more.
   */
  follow({ source, before, revision }: RevisedSource): void {
    const { history } = this;
    const file = history?.program.files.get(source.file);
    if (!history || file?.source !== source) return;
    const { verified } = this;
    const { count } = verified;
    const declared = history.points.findLast(({ isTyped }) => !isTyped) as Point;
    const { program, recorder } = history;
    const canReturn = this.returnTo(declared, true) !== undefined;
    const returnsToRequires = (): boolean => {
      const point = history.points.findLast(({ agenda }) => isWithinKeptRequires(agenda, file, revision));
      return point !== undefined && this.returnTo(point, true) !== undefined;
    };
    const stands =
      canReturn && program.files.has(source.file) && (followRevision(program, file, revision) || returnsToRequires());
    verified.count = Math.min(count, verified.count);
    for (const [index, each] of recorder.observations.entries()) {
      if (!("path" in each) || each.path !== source.file || each.text !== before) continue;
      each.stamp = undefined;
      each.text = stands ? source.text : undefined;
      verified.count = Math.min(index, verified.count);
    }
  }

  /** Checks no observation beyond the goal, since that could run a command that a fresh run would not. */
  private lastThatHolds(history: History, { setup, stages, isGoal }: Request): Reached | undefined {
    const { host, workspace } = setup;
    const { program, recorder, names, points } = history;
    if (this.verified.host !== host) this.verified = { host, count: 0 };
    recorder.outside = host;
    const { verified } = this;
    let shared = 0;
    while (shared < names.length && names[shared] === stages[shared]?.name) shared++;
    let last: Reached | undefined;
    for (const point of points) {
      if (point.stages > shared) break;
      for (; verified.count < point.observed; verified.count++) {
        const observation = recorder.observations[verified.count];
        if (stillHolds(observation, host)) continue;
        if (point.isTyped || !("path" in observation)) return last;
        workspace.takeEdit(setup, observation.path);
        if (!stillHolds(observation, host)) return last;
      }
      last = { program, point };
      if (isGoal(last)) break;
    }
    return last;
  }

  /** Gives nothing if the point cannot be returned to. */
  private returnTo(point: Point, isMarked: boolean): History | undefined {
    const { program, recorder, names, points } = this.history as History;
    if (this.isAtLastPoint && point === points.at(-1)) point.mark ??= isMarked ? mark(program) : undefined;
    else if (point.mark) rollBack(program, point.mark);
    else return undefined;
    points.length = points.lastIndexOf(point) + 1;
    names.length = point.stages;
    recorder.truncate(point.observed);
    this.verified.count = point.observed;
    this.isAtLastPoint = true;
    return this.history;
  }

  private start({ setup, isMarked }: Request): History {
    this.history = undefined;
    const recorder = new Recorder(setup.host);
    this.history = { ...afterPrelude(setup, recorder.host), recorder, names: [], points: [] };
    this.verified = { host: setup.host, count: 0 };
    this.addPoint(this.history, isMarked);
    return this.history;
  }

  /** Works to the end of a stage, or to a resume point at which the goal is met or a pause is due. */
  private advance(history: History, from: Point, { setup, stages, mayReturn, isMarked, isGoal }: Request): Reached {
    const { pace, workspace, cwd } = setup;
    const { program, names } = history;
    const atResumePoint: ResumePoint = (next) => {
      if (program.agenda !== from.agenda) {
        const reached = this.addPoint(history, isMarked && workspace.isLasting, { next });
        if (isGoal(reached) || pace.isPauseDue) throw new Stop(reached);
        this.isAtLastPoint = false;
      }
      offerSnapshot(setup, this.key, history, next, mayReturn);
      if (next !== undefined && !isLibraryFile(program, next)) pace.report(`reading ${displayPath(next, cwd)}`);
    };
    this.isAtLastPoint = false;
    try {
      if (from.agenda) {
        resumeDeclaring(program, atResumePoint);
        return this.addPoint(history, isMarked);
      }
      const stage = stages[from.stages];
      offerSnapshot(setup, this.key, history, stage.name, mayReturn);
      names.push(stage.name);
      return this.addPoint(history, isMarked, { value: stage.run(program, atResumePoint), isTyped: stage.readsBodies });
    } catch (error) {
      if (error instanceof Stop) return error.reached;
      throw error;
    }
  }

  private addPoint(
    history: History,
    isMarked: boolean,
    { next, value, isTyped = false }: Partial<Point> = {},
  ): Reached {
    const { program, recorder, names, points } = history;
    const { files, findings, output, steps, agenda } = program;
    const point: Point = {
      stages: names.length,
      agenda,
      next,
      value,
      isTyped,
      counts: { files: files.size, findings: findings.length, output: output.length, steps: steps.all.length },
      observed: recorder.observations.length,
      mark: isMarked ? mark(program) : undefined,
    };
    points.push(point);
    this.verified.count = point.observed;
    this.isAtLastPoint = true;
    return { program, point };
  }
}

interface Request {
  readonly setup: Setup;
  readonly stages: readonly Stage[];
  readonly mayReturn: boolean;
  /** The points that it leaves can be returned to. A preview keeps state of its own, which no mark would restore. */
  readonly isMarked: boolean;
  isGoal(reached: Reached): boolean;
}

/** Is thrown at a resume point, to leave the declaration pass there. */
class Stop {
  constructor(readonly reached: Reached) {}
}
