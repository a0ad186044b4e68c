// Walks the nodes of a stretch of text, and lists what has to change in it.
import { forEachChild } from "../../syntax/children.js";
import type { Expressions, Node, Visibility } from "../../syntax/nodes.js";
import type { Span } from "../../syntax/source.js";
import { isInlineCode } from "../plan/step-tree.js";
import type { Stretch } from "../text/layout.js";
import { definitionOf, droppingEdits, isDropped } from "./dropped.js";
import { type Generated, onlyExpressionOf, writeExpansion } from "./expansion.js";
import { commentingEdits, hookEdits, isSafeToRepeat } from "./hooks.js";
import { meaningEdits, noteAssigned, placeArgumentEdits, placeEdits, takesVisibility } from "./meaning.js";
import { enterMethod, missingMethodEdits } from "./methods.js";
import { type Edit, insertion, removal, type Scene, type Slot, STATEMENT, shownStep, VALUE } from "./scene.js";
import { RESULT, slotOf, statementSlot } from "./slots.js";
import { definitionMarks, pastedCommentEdits, pragmaEdits, tidyingEdits } from "./tidy.js";

/** Of two edits that begin at one offset, the one listed first is made first. */
export class EditList {
  readonly edits: Edit[] = [];
  /** The `begin ... end` whose keywords are left out. */
  readonly unwrapped = new Set<Node>();
  readonly #generated: boolean;

  constructor(
    private readonly stretch: Stretch,
    slot: Slot,
    scene: Scene,
  ) {
    this.#generated = stretch.source.origin !== undefined;
    if (slot.kind === "statement") this.#addStatements(stretch.nodes, slot, scene);
    else for (const node of stretch.nodes) this.#add(node, slot, scene);
    if (this.#generated) this.#push(pragmaEdits(stretch));
  }

  #addStatements(nodes: readonly Node[], outer: Slot, scene: Scene): void {
    for (const [index, node] of nodes.entries()) {
      const { span } = node;
      if (!span) continue;
      const slot = statementSlot(index, nodes.length, outer);
      const subject = subjectAt(nodes, index);
      if (subject && isDropped(subject, scene)) this.#push(droppingEdits(node, span, scene));
      else if (scene.repeated && !isSafeToRepeat(node, subject, scene))
        this.#push(commentingEdits(node, span, slot, scene));
      else {
        if (this.#generated && node.kind !== "Expressions") this.#push(pastedCommentEdits(span, scene.out));
        this.#add(node, slot, scene);
      }
      if (!endsFile(node, scene)) continue;
      this.edits.push(
        removal(span.end, nodes === this.stretch.nodes ? this.stretch.end : (nodes.at(-1)?.span ?? span).end),
      );
      return;
    }
  }

  #add(node: Node, slot: Slot, scene: Scene): void {
    if (scene.plan.program.extensions.length > 0) this.#push(extensionEdits(node, scene));
    const { span } = node;
    if (node.kind === "Expressions") this.#addSequence(node, slot, scene);
    else if (!span) this.#addChildren(node, slot, scene);
    else if (!this.#replace(node, span, slot, scene)) this.#addInside(node, span, slot, scene);
  }

  #addSequence(node: Expressions, slot: Slot, scene: Scene): void {
    const span = this.#generated ? node.span : undefined;
    if (span && slot.kind !== "statement" && onlyExpressionOf(node)) {
      this.edits.push(expansionEdit(span, { source: span.source, tree: node }, slot, scene));
      return;
    }
    if (span && slot.kind === "statement" && node.keyword === "begin") {
      this.unwrapped.add(node);
      this.edits.push(removal(span.start, span.start + "begin".length), removal(span.end - "end".length, span.end));
    } else if (span) this.#push(tidyingEdits(node, span, scene.out));
    if (node.keyword === "paren" && node.expressions.length === 1) this.#add(node.expressions[0], VALUE, scene);
    else this.#addStatements(node.expressions, slot.kind === "statement" ? slot : RESULT, scene);
  }

  /** Adds the edit that replaces a whole node, if there is one. A preview's step may stand for a method. */
  #replace(node: Node, span: Span, slot: Slot, scene: Scene): boolean {
    const call = definitionOf(node);
    const step = (call.kind === "Call" || call.kind === "Def" || isInlineCode(call)) && shownStep(scene, call);
    if (!step) return false;
    // A modifier reaches through macro calls, but not through inline code.
    const inherited = isInlineCode(call) ? undefined : slot.visibility;
    const visibility = node.kind === "VisibilityModifier" ? node.modifier : inherited;
    this.#push(hookEdits(call, scene));
    this.edits.push(expansionEdit(span, step, { ...slot, visibility }, scene));
    return true;
  }

  #addInside(node: Node, span: Span, slot: Slot, outer: Scene): void {
    const { out, plan } = outer;
    const { visibility } = slot;
    if (slot.kind === "statement") this.#push(definitionMarks(node, span, out));
    if (visibility && takesVisibility(node, visibility, outer)) this.edits.push(modifierEdit(span, visibility, outer));
    if (node.kind === "Macro" || isInlineCode(node)) {
      this.#push(placeEdits(node, outer));
      this.#push(missingMethodEdits(node, outer));
      return;
    }
    const scene = node.kind === "Def" ? enterMethod(node, outer, this.edits) : sceneWithin(node, outer);
    this.#push(meaningEdits(node, span, scene));
    if (this.#generated) {
      noteAssigned(node, scene);
      this.#push(tidyingEdits(node, span, out));
    }
    const finalValue = node.kind === "Assign" && plan.finalValues.get(node)?.written;
    if (finalValue && node.value.span) {
      this.edits.push(expansionEdit(node.value.span, finalValue, VALUE, scene));
    }
    this.#push(hookEdits(node, outer));
    this.#addChildren(node, slot, scene);
    if (node.kind === "Call" && plan.placeDefaults.size > 0) this.#push(placeArgumentEdits(node, span, scene));
  }

  #addChildren(node: Node, slot: Slot, scene: Scene): void {
    if (node.kind === "EnumDef") this.#addStatements(node.members, STATEMENT, scene);
    else if (node.kind === "VisibilityModifier") this.#add(node.exp, STATEMENT, scene);
    else {
      forEachChild(node, (child) => {
        const inner = slotOf(child, node, slot);
        if (inner.kind === "statement" && child.kind !== "Expressions") this.#addStatements([child], inner, scene);
        else this.#add(child, inner, scene);
      });
    }
  }

  #push(edits: readonly Edit[]): void {
    for (let index = 0; index < edits.length; index++) this.edits.push(edits[index]);
  }
}

// These closures are made apart from the walk, since a function that holds one allocates on every call.
function expansionEdit({ start, end }: Span, generated: Generated, slot: Slot, scene: Scene): Edit {
  return { start, end, write: (after) => writeExpansion(scene, generated, slot, after) };
}

function modifierEdit({ start }: Span, visibility: Visibility, { out }: Scene): Edit {
  return insertion(start, () => out.write(`${visibility} `));
}

function extensionEdits(node: Node, { plan, out }: Scene): Edit[] {
  const edits = plan.program.extensions.flatMap((extension) => extension.edit?.(node) ?? []);
  return edits.map((edit) => ({ ...edit, write: () => out.write(edit.text) }));
}

/** The statement at an index or, for an annotation, the one that it is attached to. */
function subjectAt(nodes: readonly Node[], index: number): Node | undefined {
  let at = index;
  while (nodes[at]?.kind === "Annotation") at++;
  return nodes[at];
}

/** Whether `skip_file` ran in a statement that is expanded. */
function endsFile(node: Node, scene: Scene): boolean {
  return shownStep(scene, node)?.skippedFile === true;
}

function sceneWithin(node: Node, scene: Scene): Scene {
  if (node.kind === "ClassDef" || node.kind === "ModuleDef") return { ...scene, hidden: new Set() };
  return node.kind === "StringInterpolation" && !scene.inInterpolation ? { ...scene, inInterpolation: true } : scene;
}
