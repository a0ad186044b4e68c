// Finds the use of a macro that a spot lies in, and the steps that it took.

import { lookupPath } from "../../program/lookup/paths.js";
import type { Program } from "../../program/model/program.js";
import type { Step } from "../../program/model/steps.js";
import { instanceTypeOf } from "../../program/types/create.js";
import { isInlineCode } from "../../render/plan/nodes.js";
import { Readings } from "../../render/plan/outcomes.js";
import { replacesNode, StepTree } from "../../render/plan/step-tree.js";
import { headingEnd } from "../../render/write/headings.js";
import { textOfSpan, writtenSpan } from "../../source/places.js";
import type { Span } from "../../source/source.js";
import { isCollection, someNode } from "../../syntax/children.js";
import type { Programs } from "./programs.js";
import { holds, isInMacroCode, isWrittenAt, type Spanned, type Spot } from "./spot.js";

/** Code that may make a macro run. */
export interface Use {
  readonly kind: "call" | "inline" | "hook";
  /** The name of a call, all of inline code, or the declaration that fires a hook. */
  readonly span: Span;
  /** Of a call. */
  readonly name?: string;
  /** Absent in a template. */
  readonly node?: Spanned;
}

export interface Expanded {
  readonly use: Use;
  readonly program: Program;
  /** At least one. */
  readonly steps: readonly Step[];
  /** The callers of its method were not followed, and may make it give something else. */
  readonly isPartial?: boolean;
}

/** Innermost first. The arguments of a call are part of it, but not its block, nor a method that is given to it. */
export function usesAt(spot: Spot): Use[] {
  const { nodes, offset, word } = spot;
  if (spot.isInTemplate) return word ? [{ kind: "call", span: word, name: textOfSpan(word) }] : [];
  if (isInMacroCode(spot)) {
    const node = nodes.find((each) => each.kind === "Macro" || isInlineCode(each));
    return node && isInlineCode(node) ? [{ kind: "inline", span: node.span, node }] : [];
  }
  const uses: Use[] = [];
  for (const node of nodes.toReversed()) {
    const heading = node.kind === "ClassDef" && node.superclass ? { ...node.span, end: headingEnd(node) } : undefined;
    if (holds(heading, offset)) uses.push({ kind: "hook", span: heading, node });
    if (node.kind === "Include" || node.kind === "Extend") uses.push({ kind: "hook", span: node.span, node });
    if (node.kind === "Call" && node.nameSpan && (!node.obj || node.obj.kind === "Path")) {
      uses.push({ kind: "call", span: node.nameSpan, name: node.name, node });
    }
    if (["Block", "Def", "ClassDef", "ModuleDef"].includes(node.kind)) break;
  }
  return uses;
}

/** The first of the uses that expands. Most need only the declarations up to the end of their file. */
export async function findExpanded(
  programs: Programs,
  spot: Spot,
  uses: readonly Use[],
): Promise<Expanded | undefined> {
  const { file } = spot.source;
  const first = (program: Program, counts: (step: Step) => boolean): Expanded | undefined => {
    const use = uses.find((each) => mayExpand(program, each));
    const steps = use ? stepsOf(programs, program, use).filter(counts) : [];
    return use && steps.length > 0 ? { use, program, steps } : undefined;
  };
  const isDeclaring = ({ instance }: Step): boolean => !instance;
  if (uses.length === 0) return undefined;

  // The short cuts would undo the typing that is there, and the question has been tried with them already.
  const takesShortCuts = programs.effort !== "typing";
  if (!spot.isInTemplate) {
    const isEarly = takesShortCuts && file === programs.anchor && !spot.nodes.some(({ kind }) => kind === "Def");
    const early = isEarly ? await programs.early("steps") : undefined;
    const found = (early && first(early, isDeclaring)) ?? first(await programs.declared(), isDeclaring);
    if (found) return found;
  }
  const declared = await programs.declared();
  if (!uses.some((use) => use.kind !== "hook" && mayExpand(declared, use))) return undefined;
  if (takesShortCuts && !spot.isInTemplate) {
    const displayed = first(await programs.displayed(programs.pathIn(declared, file)), () => true);
    if (displayed && isSameWhenTyped(displayed)) return displayed;
    if (displayed && programs.prefersPartial(declared)) return { ...displayed, isPartial: true };
  }
  const { program } = await programs.typed();
  for (const use of uses) {
    const steps = stepsOf(programs, program, use);
    if (steps.length > 0) return { use, program, steps };
  }
  return undefined;
}

export function stepsOf(programs: Programs, program: Program, { kind, span, name, node }: Use): Step[] {
  const file = programs.pathIn(program, span.source.file);
  return program.steps.all.filter((step) => {
    if (step.kind !== kind) return false;
    if (kind === "call") return step.name === name && isWrittenAt(step.source.origin?.call, file, span.start);
    const written = step.node.kind === node?.kind && step.node.span && writtenSpan(step.node.span);
    return written && written.source.file === file && written.start === span.start;
  });
}

/** A step, with those whose text takes the place of some of its own. */
export function withInnerSteps(tree: StepTree, step: Step, counts: (inner: Step) => boolean): Step[] {
  const steps = [step];
  for (const { source } of steps)
    steps.push(...tree.within(source).filter((each) => replacesNode(each) && counts(each)));
  return steps;
}

function mayExpand({ macroNames }: Program, { name }: Use): boolean {
  return name === undefined || macroNames.has(name);
}

/** The callers of a method matter where they give it type arguments, or where their macros may change a constant. */
function isSameWhenTyped({ program, steps }: Expanded): boolean {
  const tree = new StepTree(program);
  const readings = new Readings(tree);
  return steps.every((step) => {
    const { instance, scope } = step;
    const all = withInnerSteps(tree, step, () => true);
    const { self, names } = readings.of([step]);
    const mayChange = (name: string): boolean =>
      all.some((inner) => {
        const lookup = instanceTypeOf(inner.scope);
        const found = lookupPath({ program, lookup }, { kind: "Path", names: [name], global: false });
        return found?.kind === "constant" && someNode(found.value, isCollection);
      });
    if (!instance || instance.method.def.freeVars || instance.method.owner.parameters) return false;
    const { subclasses, includers } = instance.method.owner;
    const isInherited = scope === instance.self && subclasses.length + includers.length > 0;
    const isWhole = all.every(({ source }) => tree.failedWithin(source).length === 0);
    return isWhole && !(self && isInherited) && ![...names].some(mayChange);
  });
}
