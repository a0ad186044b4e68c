// Finds what can run in a tree's macro code: the points that give a line its count, and the branches.
import type { Visit } from "../../macro/run/visits.js";
import { addTo } from "../../maps.js";
import { markOf, placeOf, stepBack } from "../../source/places.js";
import type { Span } from "../../source/source.js";
import { forEachChild, walk } from "../../syntax/children.js";
import type { If, Macro, MacroIf, Node, Unless } from "../../syntax/nodes.js";

/** Something on one line that runs as often as a node has had an event. */
export interface Point {
  /**
   * - `code`: a piece of macro code.
   * - `text`: the start of a body that is plain text.
   * - `macro`: the definition of a macro.
   * - `branch`: one way of a choice that is not laid out on a single line.
   * - `choice`: one way of a choice within the line, without which the line has only partly run.
   */
  readonly role: "code" | "text" | "macro" | "branch" | "choice";
  readonly line: number;
  /** Where the node was written. */
  readonly span: Span;
  readonly event: keyof Visit;
  /** For a macro. */
  readonly name?: string;
}

/** The outermost pieces of macro code in a tree: definitions of macros, and inline code. */
export function macroCodeIn(tree: Node): Node[] {
  const roots: Node[] = [];
  walk(tree, (node) => {
    const isRoot = rootKinds.has(node.kind);
    if (isRoot) roots.push(node);
    return !isRoot;
  });
  return roots;
}

/** In the order of writing. What another macro pasted into the code was written elsewhere, and is left out. */
export function pointsOf(root: Node): Point[] {
  if (!root.span) return [];
  const finder = new PointFinder(homeOf(root.span));
  if (root.kind === "Macro") finder.inMacro(root);
  else finder.inTemplate(root);
  return finder.points;
}

/** Where macro code was written. Code that only starts with a pasted value belongs to the template that pasted it. */
export function homeOf(span: Span): Span {
  const mark = markOf(span);
  const earlier = mark?.tag && span.end > mark.end ? mark.tag : stepBack(span);
  return earlier ? homeOf(earlier) : span;
}

const rootKinds: ReadonlySet<Node["kind"]> = new Set([
  "Macro",
  "MacroExpression",
  "MacroIf",
  "MacroFor",
  "MacroVerbatim",
]);

/** Macro code takes these whole, without running their parts. */
const opaqueKinds: ReadonlySet<Node["kind"]> = new Set([
  "Path",
  "Generic",
  "RangeLiteral",
  "RegexLiteral",
  "Def",
  "SizeOf",
  "AlignOf",
]);

class PointFinder {
  readonly points: Point[] = [];

  constructor(private readonly bounds: Span) {}

  inMacro(node: Macro): void {
    this.add("macro", node, "entered", node.span, node.name);
    this.inBody(node.body, node, "entered");
    if (this.points.length === 1) this.add("text", node, "entered");
  }

  inTemplate(node: Node): void {
    switch (node.kind) {
      case "Expressions":
        for (const piece of node.expressions) this.inTemplate(piece);
        break;
      case "MacroExpression":
        // A `{{ yield }}` is pasted without being evaluated.
        if (node.exp.kind === "Yield") this.add("code", node, "entered", node.exp.span);
        else this.inExpression(node.exp);
        break;
      case "MacroIf":
        this.inConditional(node);
        break;
      case "MacroFor":
        this.add("code", node);
        this.inExpression(node.exp);
        this.inBody(node.body, node, "yes");
        break;
      case "MacroVar":
        this.add("code", node);
        break;
      case "MacroVerbatim":
        this.inBody(node.exp, node, "entered");
        break;
    }
  }

  /** A body without macro code has one point, at its first line of text. */
  private inBody(body: Node, owner: Node, event: keyof Visit): boolean {
    const pieces = body.kind === "Expressions" ? body.expressions : [body];
    if (pieces.some(({ kind }) => kind !== "MacroLiteral")) {
      this.inTemplate(body);
      return false;
    }
    const [start] = pieces.flatMap(
      (piece) => (piece.kind === "MacroLiteral" && piece.span && textStart(piece.span)) || [],
    );
    if (start) this.add("text", owner, event, start);
    return true;
  }

  private inConditional(node: If | Unless | MacroIf): void {
    const { cond, thenBranch, elseBranch } = node;
    const isBegin = node.kind === "MacroIf" && cond.kind === "BoolLiteral" && cond.value && elseBranch.kind === "Nop";
    this.add("code", node, "entered", cond.span ?? node.span);
    this.inExpression(cond);
    const range = node.span && placeOf(homeOf(node.span));
    const role = range?.line === range?.endLine ? "choice" : "branch";
    const elseArm = node.kind === "MacroIf" && node.isUnless ? thenBranch : elseBranch;
    const arms = node.kind === "Unless" ? [elseBranch, thenBranch] : [thenBranch, elseBranch];
    for (const [index, arm] of arms.entries()) {
      const event = index === 0 ? "yes" : "no";
      const isChain = arm.kind === "If" || arm.kind === "Unless" || arm.kind === "MacroIf";
      if (!isBegin && !(isChain && role === "choice")) this.add(role, node, event, cond.span);
      if (node.kind !== "MacroIf") this.inExpression(arm);
      else if (this.inBody(arm, node, event) && arm === elseArm) this.add("text", node, event, arm.span);
    }
  }

  private inExpression(node: Node): void {
    switch (node.kind) {
      case "Nop":
        return;
      case "If":
      case "Unless":
        this.inConditional(node);
        return;
      case "And":
      case "Or":
        this.inOperands(operandsOf(node));
        return;
      case "Block":
        this.inExpression(node.body);
        return;
      case "NamedArgument":
        this.inExpression(node.value);
        return;
    }
    if (node.kind !== "Expressions")
      this.add("code", node, "entered", node.kind === "Call" ? node.nameSpan : undefined);
    for (const part of partsOf(node)) this.inExpression(part);
  }

  /** Those of a chain of `&&` and `||` that share a line are its choices. */
  private inOperands(operands: readonly Node[]): void {
    const byLine = new Map<number | undefined, Node[]>();
    for (const operand of operands) addTo(byLine, operand.span && placeOf(homeOf(operand.span)).line, operand);
    for (const group of byLine.values()) {
      for (const operand of group) {
        if (group.length > 1) this.add("choice", operand);
        this.inExpression(operand);
      }
    }
  }

  private add(role: Point["role"], node: Node, event: keyof Visit = "entered", at = node.span, name?: string): void {
    const span = this.within(node.span);
    if (span) this.points.push({ role, line: placeOf(this.within(at) ?? span).line, span, event, name });
  }

  private within(span: Span | undefined): Span | undefined {
    const { source, start, end } = this.bounds;
    const home = span && homeOf(span);
    return home?.source.file === source.file && home.start >= start && home.start < end ? home : undefined;
  }
}

function operandsOf(node: Node): Node[] {
  if (node.kind === "And" || node.kind === "Or") return [...operandsOf(node.left), ...operandsOf(node.right)];
  return node.kind === "Expressions" && node.expressions.length === 1 ? operandsOf(node.expressions[0]) : [node];
}

/** The children that macro code evaluates. */
function partsOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case "Assign":
    case "OpAssign":
      return [node.value];
    case "MultiAssign":
      return node.values;
    case "IsA":
      return [node.obj];
    case "ArrayLiteral":
      return node.elements;
    case "HashLiteral":
      return node.entries.flatMap(({ key, value }) => [key, value]);
    case "StringInterpolation":
      return node.expressions.filter(({ kind }) => kind !== "StringLiteral");
  }
  const parts: Node[] = [];
  if (!opaqueKinds.has(node.kind)) forEachChild(node, (child) => parts.push(child));
  return parts;
}

/** The first character of a template's text that is neither blank nor in a line of comment. */
function textStart({ source, start, end }: Span): Span | undefined {
  let offset = start;
  for (const line of source.text.slice(start, end).split("\n")) {
    const text = line.trimStart();
    const at = offset + line.length - text.length;
    if (text !== "" && !text.startsWith("#")) return { source, start: at, end: at + 1 };
    offset += line.length + 1;
  }
  return undefined;
}
