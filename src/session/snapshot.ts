// Keeps on disk a program as it was before the file that is being edited, so that the next process can resume there.
// If that file starts with `require`s, the place is after those.
//
// To write one takes about as long as to declare it, so that is done only once a file is seen to have been edited.

import { withoutTexts } from "../cache/answers.js";
import type { Decoder } from "../cache/decode.js";
import { sealingOf } from "../cache/library.js";
import type { SourceRead } from "../cache/observations.js";
import { isProcess, type Observation, Recorder, stillHolds } from "../cache/observations.js";
import { HostError } from "../host/host-error.js";
import { endsRequires, filesAtRequires, isWithinKeptRequires } from "../program/edits/requires.js";
import type { Program, SourceFile } from "../program/model/program.js";
import type { Point } from "./point.js";
import { firstRequired } from "./requires.js";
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
  let observations: Observation[] = [];
  const mayHold = ({ observed, begun }: Snapshot): boolean => {
    observations = JSON.parse(observed);
    return !observations.findLast((each) => !isProcess(each) && !isReadOf(begun, each) && !stillHolds(each, host));
  };
  const snapshot = cache?.read("declarations", key, mayHold, [recorder.host, settings, extensions, trees]);
  if (!snapshot) return undefined;
  for (const observation of observations) {
    const isEdited = isReadOf(snapshot.begun, observation) && !stillHolds(observation, host);
    if (isEdited && !takeEdit(snapshot.state.program, observation, setup)) return undefined;
    recorder.observations.push(observation);
  }
  return { ...snapshot.state, recorder, library: undefined };
}

/** The program stands at its last point, and `next` is the file that it will read now, if any. */
export function offerSnapshot(
  setup: Setup,
  key: string,
  history: History,
  next: string | undefined,
  mayReturn: boolean,
): void {
  const { program, recorder, names, points, library } = history;
  if (!library || !usesSnapshots(setup) || !isDue(setup, program, next, mayReturn)) return;
  history.library = undefined;
  if (program.files.size < fewestFiles) return;
  const state = { program, names, points: points.map((point) => ({ ...point, mark: undefined })) };
  const begun = filesAtRequires(program.agenda).map(({ file }) => file.source.file);
  const observed = JSON.stringify(withoutTexts(recorder.observations));
  const snapshot: Snapshot = { kind: "snapshot", observed, begun, state };
  const { host, settings, extensions } = program;
  setup.cache?.write(
    "declarations",
    key,
    snapshot,
    [host, settings, extensions, setup.trees],
    library,
    sealingOf(program),
  );
}

function isDue(setup: Setup, { agenda }: Program, next: string | undefined, mayReturn: boolean): boolean {
  const { changed, specs } = setup;
  if (next === undefined)
    return agenda?.kind === "statements" && endsRequires(agenda) && changed.has(agenda.file?.source.file ?? "");
  // Groups of specs go back to what they share.
  if (mayReturn && changed.size > 0 && specs.includes(next)) return true;
  return changed.has(next) && firstRequired(setup, next).length === 0;
}

function isReadOf(paths: readonly string[], observation: Observation): observation is SourceRead {
  return "path" in observation && paths.includes(observation.path);
}

/** Gives the program the present text of a file that it has begun. If the answer is no, the program is spoiled. */
function takeEdit({ files, agenda }: Program, observation: SourceRead, { host, trees }: Setup): boolean {
  const file = files.get(observation.path) as SourceFile;
  try {
    const text = host.readSource(observation.path);
    const revision = trees.reviseOther(file, text);
    Object.assign(observation, { stamp: undefined, text });
    return revision !== undefined && isWithinKeptRequires(agenda, file, revision);
  } catch (error) {
    if (error instanceof HostError) return false;
    throw error;
  }
}

interface Snapshot {
  readonly kind: "snapshot";
  /** Its observations, as JSON. */
  readonly observed: string;
  /** The files of which only the first `require`s have been read, so that the rest may change. */
  readonly begun: readonly string[];
  /** It is decoded only when it is read. */
  readonly state: Pick<History, "program" | "names" | "points">;
}

/** Fewer are declared sooner than a snapshot is read. */
const fewestFiles = 20;

/** A lasting session needs a mark before every file, a preview has state of its own, and coverage must see each run. */
function usesSnapshots({ workspace, extensions, isMeasured }: Setup): boolean {
  return !workspace.isLasting && extensions.length === 0 && !isMeasured;
}
