// Whether code can move to another file, which cannot see the private definitions of its own.
import type { Program } from "../../program/model.js";

export function mentionsPrivateName(program: Program, file: string | undefined, texts: readonly string[]): boolean {
  const scope = file === undefined ? undefined : program.fileScopes.get(file);
  if (!scope) return false;
  const names = [...scope.names.keys(), ...scope.instanceSide.methods.keys(), ...scope.macros.keys()];
  return names.some((name) => texts.some((text) => text.includes(name)));
}
