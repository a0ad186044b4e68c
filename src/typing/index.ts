// Finds which methods the compiler would reach, on which types, and expands the macros in them.
import type { Program, SourceFile } from "../program/model/program.js";
import type { Type } from "../program/types/type.js";
import { reachLateInstances } from "./calls/late-instances.js";
import { displayMethods, displayType } from "./display.js";
import { reportFaults } from "./report.js";
import { createInference, type Inference } from "./state.js";
import { typeProgram } from "./top-level.js";

/** In the files that are `shown`, the methods that nothing reaches are expanded too, for display. */
export function instantiateProgram(program: Program, shown: readonly SourceFile[]): void {
  const paths = new Set(shown.map(({ source }) => source.file));
  const inference = createInference(program, paths, MOST_EXPRESSIONS);
  const methods = [...program.methodOf.values()].filter(({ def }) => paths.has(def.span?.source.file ?? ""));
  typeProgram(inference);
  reachLateInstances(inference);
  if (inference.fuel < 0) noteLimit(inference);
  runLeftovers(inference);
  const displayed = displayMethods(inference, methods);
  runLeftovers(inference);
  reportFaults(inference, displayed);
}

/** Expands for display each method of one type that is not yet expanded for it. */
export function instantiateType(program: Program, type: Type): void {
  displayType(createInference(program, new Set(), MOST_EXPRESSIONS), type);
}

const MOST_EXPRESSIONS = 20_000_000;

function runLeftovers({ leftovers }: Inference): void {
  for (const leftover of leftovers) leftover();
  leftovers.length = 0;
}

function noteLimit({ program }: Inference): void {
  const limit = MOST_EXPRESSIONS.toLocaleString("en-US");
  program.findings.push({
    severity: "warning",
    code: "inference-limit",
    message: `Calls were followed for the first ${limit} expressions only, so an error in a method may be missed.`,
    span: program.entries[0]?.tree.span,
    notes: [],
    trace: [],
  });
}
