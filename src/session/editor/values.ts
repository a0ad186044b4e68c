// Finds the values that a `{{ }}` in a template took, from the marks on the texts that the template gave.

import type { Program } from "../../program/model/program.js";
import { isCalledByCompiler } from "../../program/types/hooks.js";
import { isInlineCode } from "../../render/plan/nodes.js";
import { textOfSpan } from "../../source/places.js";
import type { Mark, Span } from "../../source/source.js";
import type { Programs } from "./programs.js";
import { isWrittenAt, type Spot } from "./spot.js";

/** The `{{ }}` around a spot, unless it stands on its own and so has an expansion. */
export function tagAt({ nodes, source, offset, isInTemplate }: Spot): Span | undefined {
  if (isInTemplate && nodes.length > 0) {
    // An escaped tag is mere text, until the macro that holds it has run.
    const escaped = source.text.lastIndexOf("\\{{", offset);
    const end = escaped < 0 ? -1 : source.text.indexOf("}}", escaped);
    return end >= 0 && offset < end + 2 ? { source, start: escaped + 1, end: end + 2 } : undefined;
  }
  const index = nodes.findIndex((node) => node.kind === "MacroExpression" && node.output);
  const isNested = index > 0 && nodes.slice(0, index).some((node) => node.kind === "Macro" || isInlineCode(node));
  return isNested ? nodes[index].span : undefined;
}

export interface Values {
  /** How often the tag gave each text, in the order that they first came. */
  readonly values: ReadonlyMap<string, number>;
  /** The macro's calls in methods are left out. */
  readonly isPartial?: boolean;
}

/** The specs are tried if the program gives none. */
export async function valuesOf(programs: Programs, { nodes }: Spot, tag: Span): Promise<Values> {
  const takenIn = (program: Program): Map<string, number> =>
    valuesIn(program, programs.pathIn(program, tag.source.file), tag.start + "{{".length);
  const declared = programs.effort === "hurried" ? await programs.declared() : undefined;
  const early = declared && programs.prefersPartial(declared) ? takenIn(declared) : undefined;
  if (early?.size) return { values: early, isPartial: true };
  const macro = nodes.find((node) => node.kind === "Macro");

  const owner = nodes.findLast((node) => node.kind === "ClassDef" || node.kind === "ModuleDef");
  const name = macro && !isCalledByCompiler(macro.name) ? macro.name : (owner?.name.names.at(-1) ?? "");
  for await (const program of programs.typedWithSpecs(name)) {
    const values = takenIn(program);
    if (values.size > 0) return { values };
  }
  return { values: new Map() };
}

function valuesIn(program: Program, file: string, offset: number): Map<string, number> {
  const values = new Map<string, number>();
  const add = (text: string): void => void values.set(text, (values.get(text) ?? 0) + 1);
  const isTag = (span: Span | undefined): boolean =>
    span?.source.text.startsWith("{{", span.start) === true && isWrittenAt(innerOf(span), file, offset);
  for (const { source } of program.steps.all) {
    const { marks = [], regions = [] } = source.origin ?? {};
    for (const mark of marks) if (isTag(tagOf(mark))) add(textOfSpan({ source, start: mark.start, end: mark.end }));
    for (const { kind, span } of regions) if (kind === "blank" && isTag(span)) add("");
  }
  return values;
}

/** The braces of an escaped tag are not where they were written, but what is between them is. */
function innerOf(tag: Span): Span {
  return { ...tag, start: tag.start + "{{".length };
}

/** A tag that `verbatim` has only copied is marked as made from itself. */
function tagOf({ kind, span, tag, from }: Mark): Span | undefined {
  const isCopy = from?.source === span.source && from.start === span.start && from.end === span.end;
  return kind === "computed" && !isCopy ? span : kind === "pasted" ? tag : undefined;
}
