// Takes a program back to an earlier state.

import type { Undo } from "../../journal.js";
import { keepOutputs } from "./earlier-outputs.js";
import type { Program } from "./program.js";

/** A state of one program. It can be returned to again and again, until the program is taken back beyond it. */
export interface ProgramMark {
  readonly position: number;
  /** How many steps had been taken. */
  readonly steps: number;
  readonly restore: Undo;
}

/** It costs next to nothing. From the first mark on, the program's changes are recorded. */
export function mark(program: Program): ProgramMark {
  const { types, counters, phase, incomplete, agenda, typedCalls } = program;
  // The logs only grow, and the rest is a few values, so none of these needs an entry for each change.
  const logs: unknown[][] = [program.findings, program.output, program.missingDeclarations, program.steps.all];
  const lengths = logs.map((log) => log.length);
  const counts = { ...counters };
  const { nextId } = types;
  const typedCount = typedCalls.size;
  const restore = (): void => {
    for (const [index, log] of logs.entries()) log.length = lengths[index];
    if (typedCount === 0) typedCalls.clear();
    else for (const call of [...typedCalls].slice(typedCount)) typedCalls.delete(call);
    Object.assign(counters, counts);
    Object.assign(program, { phase, incomplete, agenda });
    types.nextId = nextId;
  };
  types.journal ??= [];
  return { position: types.journal.push(restore), steps: program.steps.all.length, restore };
}

/** Undoes all that happened since the mark, also in a run that ended with an exception. */
export function rollBack(program: Program, { position, steps, restore }: ProgramMark): void {
  const { types } = program;
  const { journal } = types;
  if (journal?.[position - 1] !== restore) throw new Error("The program has no such state to go back to.");
  if (program.trees) keepOutputs(program.trees.outputs, program.steps.all.slice(steps));
  while (journal.length > position) journal.pop()?.();
  restore();
  // Memos may hold types that no longer exist.
  types.revision++;
  program.nameMemo = undefined;
  program.variableMemo = undefined;
}
