// Finds which methods the compiler would reach, on which types, expands the macros in them, and checks their types.
import type { Program, SourceFile } from "../program/model/program.js";
import type { Type } from "../program/types/type.js";
import { displayInitializers, displayMethods, displayType, displayUntyped } from "./display.js";
import { createTyping, type TypingOptions } from "./model/state.js";
import { reportMacroFaults } from "./report/macro-faults.js";
import { countCalls, reportShortfall, type TypingStats } from "./report/shortfall.js";
import { type CallTargets, targetsIn } from "./report/targets.js";
import { reportTypeErrors } from "./report/type-errors.js";
import { findWays } from "./report/ways.js";
import { typeRoots } from "./roots.js";
import { walker } from "./walk/walker.js";

/** In the files that are `shown`, the methods that nothing reaches are expanded too, for display. */
export function instantiateProgram(
  program: Program,
  shown: readonly SourceFile[],
  options: TypingOptions = {},
): TypingStats & { readonly targets?: CallTargets } {
  const paths = new Set(shown.map(({ source }) => source.file));
  const typing = createTyping(program, paths, options, walker);
  const methods = [...program.methodOf.values()].filter(({ def }) => paths.has(def.span?.source.file ?? ""));
  if (!options.displayOnly) typeRoots(typing);
  const ways = findWays(typing);
  const stats = countCalls(ways);
  displayUntyped(ways.keys());
  const displayed = [...displayInitializers(typing), ...displayMethods(typing, methods)];
  displayUntyped(displayed);
  reportMacroFaults(typing, ways, displayed);
  const withheld = reportTypeErrors(typing, ways);
  reportShortfall(typing, stats, withheld);
  return options.listsTargets ? { ...stats, targets: targetsIn(typing, ways.keys()) } : stats;
}

/** Expands for display each method of one type that is not yet expanded for it. */
export function instantiateType(program: Program, type: Type): void {
  displayType(createTyping(program, new Set(), {}, walker), type);
}
