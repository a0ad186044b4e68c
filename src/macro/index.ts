// Runs macros and inline macro code, and gives the text that they generate.
import type { Call, Macro, Node } from "../syntax/nodes.js";
import { SkipFile } from "./faults/errors.js";
import { bindArguments } from "./interpreter/arguments.js";
import { evaluate } from "./interpreter/evaluate.js";
import { emit } from "./interpreter/template.js";
import type { MacroContext, MacroOutput } from "./run/context.js";
import { Run } from "./run/run.js";

export { isUndecided, TopLevelRaise } from "./faults/errors.js";
export { explainMismatch, macroAccepts } from "./interpreter/arguments.js";

/** `call` must be normalised, and the caller's own copy: macro code may change the collections in it. */
export function runMacro(macro: Macro, call: Call, context: MacroContext): MacroOutput {
  const { parameters, variables } = bindArguments(macro, call);
  const run = new Run(context, macro, call, variables, evaluate);
  // What a called macro wrote before `skip_file` is lost, as in the compiler.
  if (!runToEnd(run, macro.body))
    return { text: "", marks: [], bindings: parameters, skippedFile: true, changes: run.changes };
  return outputOf(run, parameters, false);
}

/** Runs a `{{ }}`, `{% %}`, `{% if %}`, `{% for %}` or `{% verbatim %}` that stands outside any macro. */
export function runInline(node: Node, context: MacroContext): MacroOutput {
  const run = new Run(context, node, undefined, new Map(), evaluate);
  const skippedFile = !runToEnd(run, node);
  return outputOf(run, NO_BINDINGS, skippedFile);
}

/** The lists are kept with the step, and a copy has no spare room. */
function outputOf({ output, changes }: Run, bindings: ReadonlyMap<string, Node>, skippedFile: boolean): MacroOutput {
  const { text, marks, regions } = output;
  return { text, marks: marks.slice(), regions: regions?.slice(), bindings, skippedFile, changes };
}

const NO_BINDINGS: ReadonlyMap<string, Node> = new Map();

function runToEnd(run: Run, body: Node): boolean {
  try {
    emit(run, body);
    return true;
  } catch (thrown) {
    if (thrown instanceof SkipFile) return false;
    throw thrown;
  }
}
