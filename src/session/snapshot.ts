// Keeps on disk a program as it was before the file that is being edited, so that the next process can resume there.
//
// To write one takes about as long as to declare it, so that is done only once a file is seen to have been edited.

import { withoutTexts } from "../cache/answers.js";
import type { Decoder } from "../cache/decode.js";
import { sealingOf } from "../cache/library.js";
import { isProcess, type Observation, Recorder, stillHolds } from "../cache/observations.js";
import type { Program } from "../program/model/program.js";
import type { Point } from "./point.js";
import type { Setup } from "./setup.js";

/** A program, with how it came to be. */
export interface History {
  readonly program: Program;
  readonly recorder: Recorder;
  /** Of the stages that have begun. */
  readonly names: string[];
  readonly points: Point[];
  /** What read the library's declarations from the cache, while a snapshot may still be built on them. */
  library: Decoder | undefined;
}

/** Its commands are yet to be checked. */
export function readSnapshot(setup: Setup, key: string): History | undefined {
  const { cache, host, settings, extensions, trees } = setup;
  if (!usesSnapshots(setup)) return undefined;
  const recorder = new Recorder(host);
  const mayHold = ({ observations }: Snapshot): boolean =>
    !observations.findLast((each) => !isProcess(each) && !stillHolds(each, host));
  const snapshot = cache?.read("declarations", key, mayHold, [recorder.host, settings, extensions, trees]);
  if (!snapshot) return undefined;
  for (const observation of snapshot.observations) recorder.observations.push(observation);
  return { ...snapshot.state, recorder, library: undefined };
}

/** The program stands at its last point, and `next` is the file that it will read now. */
export function offerSnapshot(setup: Setup, key: string, history: History, next: string, mayReturn: boolean): void {
  const { cache, changed, specs } = setup;
  // Groups of specs go back to what they share.
  const isDue = changed.has(next) || (mayReturn && changed.size > 0 && specs.includes(next));
  if (!isDue || !usesSnapshots(setup)) return;
  const { program, recorder, names, points, library } = history;
  history.library = undefined;
  if (!library || program.files.size < fewestFiles) return;
  const state = { program, names, points: points.map((point) => ({ ...point, mark: undefined })) };
  const snapshot: Snapshot = { kind: "snapshot", observations: withoutTexts(recorder.observations), state };
  const { host, settings, extensions } = program;
  cache?.write("declarations", key, snapshot, [host, settings, extensions, setup.trees], library, sealingOf(program));
}

interface Snapshot {
  readonly kind: "snapshot";
  readonly observations: readonly Observation[];
  /** It is decoded only when it is read. */
  readonly state: Pick<History, "program" | "names" | "points">;
}

/** Fewer are declared sooner than a snapshot is read. */
const fewestFiles = 20;

/** A lasting session needs a mark before every file, a preview has state of its own, and coverage must see each run. */
function usesSnapshots({ workspace, extensions, isMeasured }: Setup): boolean {
  return !workspace.isLasting && extensions.length === 0 && !isMeasured;
}
