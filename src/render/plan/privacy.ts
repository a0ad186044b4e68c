// Whether code can move to another file, which cannot see the private definitions of its own.
import type { Program } from "../../program/model.js";
import type { Step } from "../../program/steps.js";
import type { DeclaredType } from "../../program/types/type.js";
import { visibleSpan } from "../../syntax/places.js";

export function mentionsPrivateName(program: Program, file: string, texts: readonly string[]): boolean {
  const scope = program.fileScopes.get(file);
  return scope !== undefined && privateNames(scope).some((name) => texts.some((text) => text.includes(name)));
}

/**
 * Pasted code still sees the private names of the file that it was written in, but printed code would not. The result
 * gives such a name that a step pasted from another file.
 */
export function borrowedNameFinder({ fileScopes }: Program): (step: Step) => string | undefined {
  const all = new Set([...fileScopes.values()].flatMap(privateNames));
  return ({ source }) => {
    for (const { kind, start, end, span } of all.size > 0 ? (source.origin?.marks ?? []) : []) {
      const name = kind === "pasted" && end - start < LONGEST_NAME && source.text.slice(start, end).split("::", 1)[0];
      if (!name || !all.has(name) || source.text[start - 1] === ".") continue;
      const file = visibleSpan(span)?.source.file ?? source.file;
      const scope = file === source.file ? undefined : fileScopes.get(file);
      if (scope && privateNames(scope).includes(name)) return name;
    }
    return undefined;
  };
}

/** Longer pasted nodes are not read: the names in them have marks of their own. */
const LONGEST_NAME = 200;

function privateNames({ names, instanceSide, macros }: DeclaredType): string[] {
  return [...names.keys(), ...instanceSide.methods.keys(), ...macros.keys()];
}
