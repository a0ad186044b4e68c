// Lists every type that the program declares.

import type { Program } from "../model/program.js";
import type { DeclaredType } from "../types/type.js";

export function declaredTypes({ types, fileScopes }: Program): Set<DeclaredType> {
  const all = new Set([types.topLevel, ...fileScopes.values()]);
  for (const type of all) for (const named of type.names.values()) if (named.kind === "declared") all.add(named);
  return all;
}
