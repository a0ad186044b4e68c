// Brings a step up to date with an edit of the code that its macro has pasted.
//
// The macro cannot be run again, since the program is no longer as it was at the call.
import { SourceError } from "../../diagnostics/finding.js";
import { pasteAgain } from "../../macro/interpreter/paste-again.js";
import type { Source } from "../../source/source.js";
import { withOwnCollections } from "../../syntax/children.js";
import type { Call, Macro, Node } from "../../syntax/nodes.js";
import { normalize } from "../../syntax/normalize.js";
import { parseSource } from "../../syntax/parse.js";
import { type Revision, revise } from "../../syntax/revise.js";
import type { Step } from "../model/steps.js";

/** Gives what has changed in the step's own tree, or nothing if only a new run of the macro can tell. */
export function reviseStep(step: Step, call: Call, revision: Revision): Revision | undefined {
  const { macro, source, parsedAs, seesLocals, skippedFile, totals } = step;
  const { origin } = source;
  if (!macro || !origin || seesLocals || skippedFile || totals.refusal) return undefined;
  // A temporary takes its number from the count at the time of the call.
  if ((parsedAs !== "type" && parsedAs !== "file") || mentionsTemporary(source)) return undefined;
  const edited = editedArguments(macro.node, call, revision);
  if (!edited) return undefined;
  let needsTemporary = false;
  const nextTemporary = (): number => {
    needsTemporary = true;
    return 0;
  };
  const copyOf = (node: Node): Node => withOwnCollections(normalize(node, { nextTemporary }));
  const args = new Map([...edited].map(([name, arg]) => [name, copyOf(arg)]));
  const block = call.block && revision.changed.has(call.block) ? copyOf(call.block) : undefined;
  if (needsTemporary) return undefined;

  const blockBody = block?.kind === "Block" ? block.body : undefined;
  const output = pasteAgain(macro.node, { args, blockBody }, { ...origin, text: source.text });
  if (!output) return undefined;
  const { text, marks, regions } = output;
  const later: Source = { file: source.file, text, origin: { ...origin, marks, regions } };
  const tree = tryParse(later, parsedAs === "type");
  if (!tree) return undefined;
  if (block && macro.node.blockArg) args.set(macro.node.blockArg.name, block);
  step.bindings = new Map([...step.bindings, ...args]);
  const revised = revise(step, { source: later, tree });
  return revised?.brokenMeasures.length === 0 ? revised : undefined;
}

/** By the names of their parameters. Nothing, if the call differs in more than those and the body of its block. */
function editedArguments(macro: Macro, call: Call, { changed }: Revision): Map<string, Node> | undefined {
  const { obj, args, namedArgs = [], blockArg, block } = call;
  const replaced = changed.get(call) ?? [];
  if (replaced.some(({ field, removed, added }) => field !== "args" || removed.length !== 1 || added.length !== 1))
    return undefined;
  if ([obj, blockArg, ...namedArgs, ...(block?.args ?? [])].some((node) => node && changed.has(node))) return undefined;
  if (block && changed.get(block)?.some(({ field }) => field !== "body")) return undefined;
  // The compiler expands such an argument before the macro sees it.
  if (replaced.some(({ removed }) => removed[0].kind === "MacroExpression")) return undefined;
  const edited = new Map<string, Node>();
  for (const [index, arg] of args.entries()) {
    if (!changed.has(arg) && !replaced.some(({ added }) => added[0] === arg)) continue;
    const name = index < (macro.splatIndex ?? Infinity) ? macro.args[index]?.name : undefined;
    if (name === undefined || arg.kind === "MacroExpression") return undefined;
    edited.set(name, arg);
  }
  return edited;
}

/** One that normalising has made, and not a macro's fresh variable. */
function mentionsTemporary({ text }: Source): boolean {
  return /__temp_\d/.test(text);
}

function tryParse(source: Source, inType: boolean): Node | undefined {
  try {
    return parseSource(source, { inType });
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}
