// Writes the code of hooks: where each fired, and that of `finished` at the end.
import type { Step } from "../../program/model/steps.js";
import { declarationOf } from "../../program/types/create.js";
import { typeName } from "../../program/types/name.js";
import type { Node } from "../../syntax/nodes.js";
import { print } from "../../syntax/print.js";
import type { Span } from "../../syntax/source.js";
import { calls } from "../plan/heirs.js";
import { isInlineCode, replacesNode } from "../plan/step-tree.js";
import { lineEnd } from "../text/layout.js";
import { endsLine, writeLines } from "./expansion.js";
import { headingEnd, reopenings } from "./headings.js";
import { writeCopy } from "./methods.js";
import { type Edit, insertion, type Scene, type Slot, STATEMENT } from "./scene.js";
import { writeNode } from "./stretch.js";

/** Adds the hooks that a node fired, and at the top of a type's body the methods that are written into it. */
export function hookEdits(node: Node, scene: Scene): Edit[] {
  const opensBody = node.kind === "ClassDef" || node.kind === "ModuleDef";
  if (!node.span || !(opensBody || node.kind === "Include" || node.kind === "Extend" || node.kind === "Def")) return [];
  const { plan, out } = scene;
  const hooks = scene.moved || scene.asExample ? [] : shownHooks(scene, node);
  const copies = plan.copies.get(node) ?? [];
  if (hooks.length === 0 && copies.length === 0) return [];

  const { text } = node.span.source;
  const end = opensBody ? headingEnd(node) : node.span.end;
  // A comment at the end of the line stays on it.
  const at = endsLine(text.slice(end, lineEnd(text, end))) ? lineEnd(text, end) : end;
  let outer = "";
  const noteIndent = (): void => {
    outer = out.line.indent;
  };
  const write = (after: string): void => {
    const indent = opensBody ? `${outer}  ` : outer;
    writeHooks(scene, hooks, indent);
    for (const copy of copies) writeCopy(scene, copy, indent);
    if (after !== "") out.freshLine(/^[\s;]*end\b/.test(after) ? outer : indent);
  };
  return [insertion(node.span.start, noteIndent), insertion(at, write)];
}

/** Turns a statement that must not run twice into a comment. The hooks that it fires are no part of that. */
export function commentingEdits(node: Node, span: Span, slot: Slot, scene: Scene): Edit[] {
  const { out } = scene;
  const hooks = node.kind === "Include" || node.kind === "Extend" ? hookEdits(node, scene) : [];
  const { text } = span.source;
  const rest = text.slice(span.end, lineEnd(text, span.end));
  const remark = endsLine(rest) ? rest : "";
  const writeCode = (): void => {
    if (hooks.length > 0) out.write(print(node));
    else writeNode({ ...scene, repeated: false }, node, slot);
    out.write(remark);
  };
  return [
    ...hooks,
    { start: span.start, end: span.end + remark.length, write: () => out.commented(out.line.indent, writeCode) },
  ];
}

export function shownHooks({ plan }: Scene, node: Node): Step[] {
  return (
    plan.program.steps.byNode.get(node)?.filter((step) => step.kind === "hook" && plan.fates.of(step) !== "left") ?? []
  );
}

/** Hooks in a row that would have the same comment share it. */
export function writeHooks(scene: Scene, hooks: readonly Step[], indent: string): void {
  const isRepeated = (hook: Step): boolean => scene.plan.fates.of(hook) === "repeated";
  for (const [heading, run] of runsOf(hooks, (hook) => commentOn(hook, isRepeated(hook)))) {
    scene.out.headed(indent, heading, () => {
      for (const hook of run)
        writeLines({ ...scene, repeated: isRepeated(hook), instance: undefined }, hook, STATEMENT, indent);
    });
  }
}

/** Writes `finished` hooks inside new bodies of the types that they ran for. */
export function writeFinished(scene: Scene, hooks: readonly Step[], outer: string): void {
  for (const [type, run] of runsOf(hooks, ({ scope }) => declarationOf(scope))) {
    scene.out.blankLine("");
    scene.out.framed(reopenings(type), outer, (indent) => writeHooks({ ...scene, hidden: new Set() }, run, indent));
  }
}

function commentOn({ name, macro }: Step, repeated: boolean): string {
  const owner = macro?.owner;
  const place = owner && owner.form !== "top-level" && owner.form !== "file" ? ` of ${typeName(owner, false)}` : "";
  return `The ${name} hook${place}${repeated ? ", which fires again when this is compiled" : ""}:`;
}

/** Groups neighbours that have the same key. */
function runsOf<Key>(hooks: readonly Step[], keyOf: (hook: Step) => Key): [Key, Step[]][] {
  const runs: [Key, Step[]][] = [];
  for (const hook of hooks) {
    const key = keyOf(hook);
    const last = runs.at(-1);
    if (last && last[0] === key) last[1].push(hook);
    else runs.push([key, [hook]]);
  }
  return runs;
}

/** Whether it does no harm for a statement of a hook to run twice. `subject` is what an annotation is attached to. */
export function isSafeToRepeat(statement: Node, subject: Node | undefined, scene: Scene): boolean {
  const { program, fates } = scene.plan;
  const node = subject?.kind === "VisibilityModifier" ? subject.exp : subject;
  if (!node || node.kind === "Macro") return true;
  if (node.kind === "Def") return !calls(program, node, "previous_def");
  if (node.kind === "TypeDeclaration") return node.var.kind === "InstanceVar" && (statement === subject || !node.value);
  if (node.kind === "Call" || isInlineCode(node)) {
    return program.steps.byNode.get(node)?.some((step) => replacesNode(step) && fates.of(step) !== "left") === true;
  }
  return (
    statement === subject && (node.kind === "ClassDef" || node.kind === "ModuleDef" || node.kind === "Expressions")
  );
}
