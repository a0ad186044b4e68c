// Walks the nodes of a stretch of text, and lists what has to change in it.
import { forEachChild } from "../../syntax/children.js";
import type { Node } from "../../syntax/nodes.js";
import type { Span } from "../../syntax/source.js";
import { isInlineCode } from "../plan/step-tree.js";
import { shownStep } from "../plan.js";
import type { Stretch } from "../text/layout.js";
import { writeExpansion } from "./expansion.js";
import { hookEdits, isSafeToRepeat } from "./hooks.js";
import { meaningEdits, noteAssigned, placeEdits, takesVisibility } from "./meaning.js";
import { enterMethod, writeMissingMethods, writeMovedNotice } from "./methods.js";
import { type Edit, type Scene, type Slot, VALUE, writeNothing } from "./scene.js";
import { slotOf, statementSlot } from "./slots.js";
import { writeNode } from "./stretch.js";
import { commentsStart, definitionMarks, tidyingEdits } from "./tidy.js";

export class EditList {
  readonly edits: Edit[] = [];
  /** The `begin ... end` whose keywords are left out. */
  readonly unwrapped = new Set<Node>();
  readonly #generated: boolean;

  constructor(private readonly stretch: Stretch) {
    this.#generated = stretch.source.origin !== undefined;
  }

  addStatements(nodes: readonly Node[], outer: Slot, scene: Scene): void {
    if (nodes.length === 1 && outer.kind !== "statement") {
      this.#add(nodes[0], outer, scene);
      return;
    }
    for (const [index, node] of nodes.entries()) {
      const slot = statementSlot(index, nodes.length, outer);
      const subject =
        node.kind === "Annotation" ? nodes.slice(index, index + 20).find(({ kind }) => kind !== "Annotation") : node;
      if (!node.span || node.kind === "Nop") continue;
      if (subject && isDropped(subject, scene)) this.#drop(node, node.span, scene);
      else if (scene.repeated && !isSafeToRepeat(node, subject, scene)) this.#comment(node, node.span, slot, scene);
      else this.#add(node, slot, scene);
      if (endsFile(node, scene)) {
        const end = nodes === this.stretch.nodes ? this.stretch.end : (nodes.at(-1)?.span?.end ?? node.span.end);
        return void this.edits.push({ start: node.span.end, end, write: writeNothing });
      }
    }
  }

  #add(node: Node, slot: Slot, scene: Scene): void {
    const { span } = node;
    for (const extension of scene.plan.program.extensions) {
      for (const edit of extension.edit?.(node) ?? [])
        this.edits.push({ ...edit, write: () => scene.out.write(edit.text) });
    }
    if (node.kind === "Expressions") {
      if (span && node.keyword === "begin" && slot.kind === "statement" && this.#generated) this.#unwrap(node, span);
      const inner = node.keyword && slot.kind !== "statement" ? { kind: "statement" as const, givesValue: true } : slot;
      this.addStatements(node.expressions, inner, scene);
    } else if (!span) {
      forEachChild(node, (child) => this.#add(child, slotOf(child, node, slot), scene));
    } else if (!this.#replace(node, span, slot, scene)) {
      this.#addInside(node, span, slot, scene);
    }
    if (span && this.#generated && !this.unwrapped.has(node)) tidyingEdits(node, span, scene.out, this.edits);
  }

  /** Adds the edit that replaces a whole node, if there is one. */
  #replace(node: Node, { start, end }: Span, slot: Slot, scene: Scene): boolean {
    const call = node.kind === "VisibilityModifier" ? node.exp : node;
    const step =
      (call.kind === "Call" || call.kind === "Def" || isInlineCode(call)) &&
      shownStep(scene.plan, call, scene.instance, scene.asExample === true);
    if (!step) return false;
    // A modifier reaches through macro calls, but not through inline code.
    const visibility =
      node.kind === "VisibilityModifier"
        ? node.modifier
        : step.kind === "call" || call.kind === "Def"
          ? slot.visibility
          : undefined;
    hookEdits(call, scene, this.edits);
    const inner = visibility === slot.visibility ? slot : { ...slot, visibility };
    this.edits.push({ start, end, write: (after) => writeExpansion(scene, step, inner, after) });
    return true;
  }

  #addInside(node: Node, span: Span, slot: Slot, outer: Scene): void {
    if (node.kind === "Macro") {
      this.#addMacro(node, span, slot, outer);
      return;
    }
    if (isInlineCode(node)) {
      placeEdits(node, outer, this.edits);
      return;
    }
    const scene = node.kind === "Def" ? enterMethod(node, outer, this.edits) : sceneWithin(node, outer);
    if (this.#generated && slot.kind === "statement") definitionMarks(node, span, scene.out, this.edits);
    this.#addVisibility(node, span, slot, scene);
    this.edits.push(...meaningEdits(node, span, scene));
    if (this.#generated) noteAssigned(node, scene);

    const finalValue = node.kind === "Assign" ? scene.plan.finalValues.get(node)?.written : undefined;
    if (finalValue && node.kind === "Assign" && node.value.span) {
      this.edits.push({ ...node.value.span, write: (after) => writeExpansion(scene, finalValue, VALUE, after) });
    }
    hookEdits(node, outer, this.edits);
    if (node.kind === "EnumDef") {
      this.addStatements(node.members, slotOf(node, node, slot), scene);
      return;
    }
    forEachChild(node, (child) => {
      const inner = node.kind === "VisibilityModifier" ? { ...slot, visibility: undefined } : slotOf(child, node, slot);
      const isBody =
        inner.kind === "statement" && "body" in node && child === node.body && child.kind !== "Expressions";
      if (isBody) this.addStatements([child], inner, scene);
      else this.#add(child, inner, scene);
    });
  }

  #addVisibility(node: Node, { start }: Span, { visibility }: Slot, scene: Scene): void {
    if (!visibility || !takesVisibility(node, visibility, scene)) return;
    this.edits.push({ start, end: start, write: () => scene.out.write(`${visibility} `) });
  }

  #addMacro(node: Node, span: Span, slot: Slot, scene: Scene): void {
    if (this.#generated) definitionMarks(node, span, scene.out, this.edits);
    this.#addVisibility(node, span, slot, scene);
    placeEdits(node, scene, this.edits);
    this.#addMissingMethods(node, span, scene);
  }

  #addMissingMethods(macro: Node, { end }: Span, scene: Scene): void {
    const steps = scene.plan.missingMethods.get(macro);
    if (steps) this.edits.push({ start: end, end, write: () => writeMissingMethods(scene, steps) });
  }

  /** The user's comments stay, set off from what follows; those of a template go with the macro. */
  #drop(node: Node, span: Span, scene: Scene): void {
    const start = commentsStart(span);
    const { out } = scene;
    const definition = node.kind === "VisibilityModifier" ? node.exp : node;
    if (definition.kind === "Def") {
      hookEdits(definition, scene, this.edits);
      const isMoved = scene.plan.methods.has(definition);
      this.edits.push({
        ...span,
        write: isMoved ? (after) => writeMovedNotice(scene, definition, after) : writeNothing,
      });
    } else if (this.#generated || start === span.start) this.edits.push({ start, end: span.end, write: writeNothing });
    else this.edits.push({ ...span, write: () => out.blankLine(out.line.indent) });
    this.#addMissingMethods(definition, span, scene);
  }

  #comment(node: Node, span: Span, slot: Slot, scene: Scene): void {
    const { out } = scene;
    // The hooks that the statement fires are no part of the comment.
    const hooks: Edit[] = [];
    if (node.kind === "Include" || node.kind === "Extend") hookEdits(node, scene, hooks);
    const write = (): void => {
      const code = span.source.text.slice(span.start, span.end);
      out.commented(out.line.indent, () =>
        hooks.length > 0 ? out.write(code) : writeNode({ ...scene, repeated: false }, node, slot),
      );
    };
    this.edits.push(...hooks, { ...span, write });
  }

  #unwrap(node: Node, { start, end }: Span): void {
    this.unwrapped.add(node);
    this.edits.push(
      { start, end: start + "begin".length, write: writeNothing },
      { start: end - "end".length, end, write: writeNothing },
    );
  }
}

/** Whether a definition is left out, and its annotations with it. */
function isDropped(statement: Node, { plan, moved }: Scene): boolean {
  const node = statement.kind === "VisibilityModifier" ? statement.exp : statement;
  if (node.kind === "Macro") return !plan.fates.rules.isKept(node);
  if (node.kind === "Def" && shownStep(plan, node, undefined, false)?.tree.kind === "Nop") return true;
  const method = node.kind === "Def" && !moved ? plan.methods.get(node) : undefined;
  return method !== undefined && !method.inPlace;
}

/** Whether `skip_file` ran in a statement that is expanded. */
function endsFile(node: Node, { plan }: Scene): boolean {
  return (
    plan.program.steps.byNode.get(node)?.some((step) => step.skippedFile && plan.fates.of(step) !== "left") === true
  );
}

function sceneWithin(node: Node, scene: Scene): Scene {
  if (node.kind === "ClassDef" || node.kind === "ModuleDef") return { ...scene, hidden: new Set() };
  return node.kind === "StringInterpolation" && !scene.inInterpolation ? { ...scene, inInterpolation: true } : scene;
}
