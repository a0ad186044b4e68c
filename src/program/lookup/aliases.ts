// The targets of aliases and typedefs, which are looked up on first use so that they may name later types.

import { SourceError } from "../../diagnostics/finding.js";
import { setField } from "../../journal.js";
import type { Program } from "../model/program.js";
import { plainArgument } from "../types/create.js";
import type { DeclaredType, Type } from "../types/type.js";
import { resolveType } from "./types.js";

/** Throws `SourceError` when the target is unknown. While it is being looked up, the alias stands for itself. */
export function targetOf(program: Program, type: DeclaredType): Type {
  if (type.target || !type.targetName) return type.target ?? type;
  if (type.aliasState) {
    setField(type.table, type, "aliasState", "recursive");
    return type;
  }
  setField(type.table, type, "aliasState", "resolving");
  try {
    const target = resolveType({ program, lookup: type.namespace ?? program.types.topLevel }, type.targetName);
    if (target === type || (target.kind === "union" && target.members.includes(type))) {
      throw new SourceError("bad-declaration", `The alias '${type.name}' stands for itself.`, type.targetName.span);
    }
    setField(type.table, type, "target", target);
    const plain = type.aliasState === "recursive" ? plainArgument(target) : undefined;
    if (plain?.kind === "union" || plain?.kind === "instance") setField(type.table, plain, "alias", type);
    return target;
  } finally {
    if (!type.target || type.aliasState === "resolving") type.aliasState = undefined;
  }
}

/** An alias's target if it can be found yet, and otherwise the type itself. */
export function followAlias(program: Program, type: DeclaredType): Type {
  if (type.form !== "alias") return type;
  try {
    return targetOf(program, type);
  } catch (error) {
    if (error instanceof SourceError) return type;
    throw error;
  }
}
