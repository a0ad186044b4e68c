// Chooses the file that the code of each `finished` hook is written in.
import type { SourceFile } from "../../program/model/program.js";
import type { Step } from "../../program/model/steps.js";
import { declarationOf } from "../../program/types/create.js";
import type { Plan } from "./plan.js";
import { mentionsPrivateName } from "./privacy.js";

export interface FinishedHooks {
  /** The file is the last that the compiler reads, so these can simply stand at its end. */
  readonly last: Step[];
  /** These need the file's private definitions, so they stay in it, in a `finished` hook with no macro code. */
  readonly deferred: Step[];
}

export function placeFinishedHooks(
  plan: Plan,
  files: readonly SourceFile[],
): Map<SourceFile | undefined, FinishedHooks> {
  const { program, treatments } = plan;
  const lastFile = program.entries.findLast((entry) => files.includes(entry)) ?? files[0];
  const byPath = new Map(files.map((file) => [file.source.file, file]));
  const placed = new Map<SourceFile | undefined, FinishedHooks>();
  for (const step of program.steps.all) {
    if (step.kind !== "hook" || step.name !== "finished" || treatments.of(step) === "left") continue;
    const home = byPath.get(step.node.span?.source.file ?? "") ?? lastFile;
    const needsOwnFile =
      home !== lastFile &&
      (isFilePrivate(step) || mentionsPrivateName(program, home.source.file, treatments.rules.tree.textsOf(step)));
    const file = needsOwnFile ? home : lastFile;
    const hooks = placed.get(file) ?? { last: [], deferred: [] };
    placed.set(file, hooks);
    (needsOwnFile ? hooks.deferred : hooks.last).push(step);
  }
  return placed;
}

function isFilePrivate({ scope }: Step): boolean {
  let type = declarationOf(scope);
  while (type && type.form !== "file") type = type.namespace;
  return type !== undefined;
}
