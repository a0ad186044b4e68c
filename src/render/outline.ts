// What each macro call of a file defined. It needs the program's declarations only, and no method to be typed.
import { addTo } from "../maps.js";
import type { Program, SourceFile } from "../program/model/program.js";
import type { Step } from "../program/model/steps.js";
import { instanceTypeOf } from "../program/types/create.js";
import { typeName } from "../program/types/name.js";
import { lineColumn, markOf, stepBack } from "../source/places.js";
import type { Span } from "../source/source.js";
import { forEachChild } from "../syntax/children.js";
import type { Node } from "../syntax/nodes.js";
import { type DefinitionKind, signatureOf } from "./outline/signatures.js";
import { headingEnd } from "./write/headings.js";

export interface OutlineEntry {
  readonly step: Step;
  /** In the file: the call, the inline code, or the declaration that fired the hook. */
  readonly span: Span;
  /** The type that it ran for; absent at the top level. */
  readonly scope: string | undefined;
  readonly definitions: readonly Definition[];
}

export interface Definition {
  readonly kind: DefinitionKind;
  readonly name: string;
  /** One line, such as `private def self.find(id : Int64) : User`. */
  readonly signature: string;
  /** It lies in generated text; `writtenSpan` leads from its spans to the argument or the template. */
  readonly node: Node;
  readonly children: readonly Definition[];
}

/** In the order of the file. A call in another's block has an entry of its own, and one that defined nothing has none. */
export function outlineOf(program: Program, file: SourceFile): OutlineEntry[] {
  const spans = new Map<Step, Span>();
  for (const step of program.steps.all) {
    const span = isDeclaring(step) ? ownSpan(step.node) : undefined;
    if (span?.source === file.source) spans.set(step, span);
  }
  return [...spans]
    .map(([step, span]) => {
      const definitions = definitionsIn(program, step.tree, (inner) => !spans.has(inner));
      return { step, span, scope: scopeOf(step), definitions };
    })
    .filter(({ definitions }) => definitions.length > 0)
    .sort((one, other) => one.span.start - other.span.start);
}

/** All that one step defined, through the calls in its text and the hooks that it fired. */
export function definitionsOf(program: Program, step: Step): Definition[] {
  return definitionsIn(program, step.tree, () => true);
}

export function formatOutline(entries: readonly OutlineEntry[]): string {
  // The hooks that one declaration fired share a heading.
  const groups = new Map<string, (readonly Definition[])[]>();
  for (const entry of entries) addTo(groups, headingOf(entry), entry.definitions);
  return [...groups].map(([heading, lists]) => `${heading}\n${formatDefinitions(lists.flat())}`).join("\n");
}

export function formatDefinitions(definitions: readonly Definition[], indent = ""): string {
  return definitions
    .map(({ signature, children }) => `${indent}${signature}\n${formatDefinitions(children, `${indent}  `)}`)
    .join("");
}

function headingOf({ step, span: { source, start, end }, scope }: OutlineEntry): string {
  const [code] = source.text.slice(start, Math.min(end, start + LONGEST_CALL)).split("\n", 1);
  const call = code.length === LONGEST_CALL ? `${code}...` : code.trimEnd();
  const hook = step.kind === "hook" && step.name !== "finished" ? ` (the ${step.name} hook)` : "";
  return `# Line ${lineColumn(source, start).line}${scope ? `, in ${scope}` : ""}: ${call}${hook}`;
}

const LONGEST_CALL = 100;

function isDeclaring({ instance, kind }: Step): boolean {
  return !instance && kind !== "method_missing";
}

/** Where a node stands in a file, if it was written there or only pasted from there. */
function ownSpan(node: Node): Span | undefined {
  let span = node.span && node.kind === "ClassDef" ? { ...node.span, end: headingEnd(node) } : node.span;
  while (span?.source.origin) {
    const mark = markOf(span);
    span = mark?.kind === "pasted" && span.end <= mark.end ? stepBack(span) : undefined;
  }
  return span;
}

function scopeOf({ scope }: Step): string | undefined {
  const type = instanceTypeOf(scope);
  return type.kind === "declared" && (type.form === "top-level" || type.form === "file") ? undefined : typeName(type);
}

function definitionsIn(program: Program, root: Node, includes: (step: Step) => boolean): Definition[] {
  const found = new Map<string, Definition>();
  const bodies = new Map<string, Node[]>();
  const stepsAt = (node: Node): Node[] =>
    (program.steps.byNode.get(node) ?? [])
      .filter((step) => isDeclaring(step) && includes(step))
      .map(({ tree }) => tree);
  const visit = (node: Node): void => {
    if (node.kind === "Expressions" || node.kind === "VisibilityModifier") {
      forEachChild(node, visit);
      return;
    }
    const own = signatureOf(program, node);
    const members = own && membersOf(node);
    // A type that is opened again is listed once, as is a method that is defined again.
    const key = members ? own.name : own?.signature;
    if (own && key && !found.has(key)) found.set(key, { ...own, node, children: [] });
    if (key && members) bodies.set(key, [...(bodies.get(key) ?? []), ...stepsAt(node), ...members]);
    else stepsAt(node).forEach(visit);
  };
  visit(root);
  return [...found].map(([key, definition]) => {
    const expressions = bodies.get(key);
    if (!expressions) return definition;
    return { ...definition, children: definitionsIn(program, { kind: "Expressions", expressions }, includes) };
  });
}

function membersOf(node: Node): readonly Node[] | undefined {
  if (node.kind === "EnumDef") return node.members;
  return node.kind === "ClassDef" || node.kind === "ModuleDef" || node.kind === "LibDef" ? [node.body] : undefined;
}
