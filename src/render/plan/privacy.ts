// Whether code can move to another file, which cannot see the private definitions of its own.
import type { Program } from "../../program/model/program.js";
import type { Step } from "../../program/model/steps.js";
import type { DeclaredType } from "../../program/types/type.js";
import { visibleSpan } from "../../source/places.js";

export function mentionsPrivateName(program: Program, file: string, texts: readonly string[]): boolean {
  const scope = program.fileScopes.get(file);
  return scope !== undefined && privateNames(scope).some((name) => texts.some((text) => text.includes(name)));
}

/**
 * Pasted code still sees the private names of the file that it was written in, but printed code would not. The result
 * gives such a name that a step pasted from another file.
 */
export function foreignPrivateNameFinder({ fileScopes }: Program): (step: Step) => string | undefined {
  return ({ source }) => {
    for (const { kind, start, end, span } of source.origin?.marks ?? []) {
      if (kind !== "pasted" || end - start >= LONGEST_NAME || source.text[start - 1] === ".") continue;
      const file = visibleSpan(span)?.source.file ?? source.file;
      const scope = file === source.file ? undefined : fileScopes.get(file);
      if (!scope) continue;
      const [name] = source.text.slice(start, end).split("::", 1);
      if (scope.names.has(name) || scope.instanceSide.methods.has(name) || scope.macros.has(name)) return name;
    }
    return undefined;
  };
}

/** Longer pasted nodes are not read: the names in them have marks of their own. */
const LONGEST_NAME = 200;

function privateNames({ names, instanceSide, macros }: DeclaredType): string[] {
  return [...names.keys(), ...instanceSide.methods.keys(), ...macros.keys()];
}
