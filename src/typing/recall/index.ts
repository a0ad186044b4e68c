// Types a program, and takes from an archive the result of each method whose reads still hold.
import { mark, rollBack } from "../../program/model/marks.js";
import type { Program } from "../../program/model/program.js";
import type { Typing } from "../model/state.js";
import type { Archive } from "./archive.js";
import { Facts } from "./facts.js";
import { Pass, type Recalled } from "./pass.js";

export interface Inference {
  /** A new start, which has typed nothing. */
  create(): Typing;
  typeRoots(typing: Typing): void;
}

export interface Helped extends Recalled {
  readonly pass: Pass;
}

/** Each pass that fails has dropped some records, and the second is nearly always the last. */
const MOST_PASSES = 5;

/** `finish` is given the typed program, and what the archive adds to it if the archive could be used. */
export function typeWithArchive<Result>(
  program: Program,
  archive: Archive,
  inference: Inference,
  finish: (typing: Typing, helped?: Helped) => Result,
): Result {
  const { types, host } = program;
  const { journal } = types;
  const facts = new Facts(program, archive.digests);
  archive.prepareFor(facts.world());
  archive.novelty = 0;
  const start = archive.isEmpty ? undefined : mark(program);
  try {
    for (let count = 1; ; count++) {
      const typing = inference.create();
      const pass = new Pass(typing, archive, facts, host);
      const { reads } = pass.adoption;
      typing.recall = pass.adoption;
      types.reads = reads;
      Object.assign(program, { host: pass.inputs.watch(reads), variableMemo: undefined });
      const stopRecording = (): void => {
        typing.recall = undefined;
        types.reads = undefined;
      };
      if (archive.isEmpty) reads.onSpoiled = stopRecording;
      const printed = program.output.length;
      inference.typeRoots(typing);
      const isSpoiled =
        reads.isSpoiled || typing.limit !== undefined || program.output.length > printed || reads.dependsOnOrder();
      const recalled = isSpoiled ? undefined : pass.conclude();
      if (recalled?.isExact) return finish(typing, { ...recalled, pass });
      if (recalled && start) {
        stopRecording();
        rollBack(program, start);
        program.variableMemo = undefined;
        const fresh = inference.create();
        inference.typeRoots(fresh);
        return finish(fresh);
      }
      if (isSpoiled || count === MOST_PASSES) archive.clear();
      if (isSpoiled) archive.novelty = Number(start !== undefined);
      if (!start || (isSpoiled && pass.adoption.adoptedCount === 0)) {
        stopRecording();
        return finish(typing);
      }
      rollBack(program, start);
    }
  } finally {
    types.reads = undefined;
    types.journal = journal;
    Object.assign(program, { host });
  }
}
