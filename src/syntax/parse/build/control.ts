// Builds loops, jumps, `yield` and the other keyword expressions that have no branches.

import type { Span } from "../../../source/source.js";
import type { Asm, AsmOperand, Node, Visibility } from "../../nodes.js";
import type { Build, Builder, Builds } from "../builder.js";
import type { Part } from "../concrete-tree.js";
import { buildArguments } from "./arguments.js";
import { cover } from "./shapes.js";
import { plainString } from "./strings.js";

export const controlBuilds: Builds = {
  While: loop("While"),
  Until: loop("Until"),
  Return: jump("Return"),
  Break: jump("Break"),
  Next: jump("Next"),
  Yield: (tree, part) => yieldNode(tree, part, tree.span(part), undefined),
  ScopedYield(tree, part) {
    if (tree.method) tree.method.blockArity ??= 1;
    const [scope, yielding] = tree.children(part);
    return yieldNode(tree, yielding, tree.span(part), tree.build(scope));
  },
  PointerOf(tree, part) {
    const exp = tree.build(tree.last(part));
    if (exp.kind === "Var" && exp.name === "self") throw tree.error("'self' has no address to point to", exp.span);
    return { kind: "PointerOf", span: tree.span(part), exp };
  },
  VisibilityModifier(tree, part) {
    const modifier: Visibility = tree.startsWith(part, "private") ? "private" : "protected";
    return { kind: "VisibilityModifier", span: tree.span(part), modifier, exp: tree.build(tree.last(part)) };
  },
  Asm: asm,
};

function loop(kind: "While" | "Until"): Build {
  return (tree, part) => {
    const [cond, body] = tree.children(part);
    return { kind, span: tree.span(part), cond: tree.buildValue(cond), body: tree.build(body) };
  };
}

function jump(kind: "Return" | "Break" | "Next"): Build {
  return (tree, part) => {
    const elements = tree.isLeaf(part) ? [] : buildArguments(tree, tree.last(part)).args;
    const isTuple = elements.length > 1 || elements[0]?.kind === "Splat";
    const exp: Node | undefined = isTuple
      ? { kind: "TupleLiteral", span: cover(elements[0], elements[elements.length - 1]), elements }
      : elements[0];
    return { kind, span: tree.span(part), exp };
  };
}

function yieldNode(tree: Builder, part: Part, span: Span, scope: Node | undefined): Node {
  const given = tree.isLeaf(part) ? undefined : buildArguments(tree, tree.last(part));
  const exps = given?.args ?? [];
  if (tree.method) tree.method.blockArity = Math.max(tree.method.blockArity ?? 0, exps.length);
  return { kind: "Yield", span, exps, scope, hasParentheses: given?.hasParentheses ?? false };
}

const asmOptions = ["volatile", "alignstack", "intel", "unwind"];

function asm(tree: Builder, part: Part): Asm {
  const [code, ...sections] = tree.children(part);
  if (sections.length > 4) throw tree.error("'asm' takes only outputs, inputs, clobbers and options", sections[4]);
  const text = plainString(tree, code, "Assembly code");
  const section = <Item>(index: number, build: (tree: Builder, item: Part) => Item): Item[] | undefined =>
    index < sections.length && !tree.isLeaf(sections[index])
      ? tree.children(sections[index]).map((item) => build(tree, item))
      : undefined;
  const outputs = section(0, asmOperand);
  const inputs = section(1, asmOperand);
  const clobbers = section(2, asmWord);
  const options = section(3, asmOption) ?? [];
  const [volatile, alignstack, intel, canThrow] = asmOptions.map((option) => options.includes(option));
  return { kind: "Asm", span: tree.span(part), text, outputs, inputs, clobbers, volatile, alignstack, intel, canThrow };
}

function asmOperand(tree: Builder, item: Part): AsmOperand {
  const [constraint, exp] = tree.children(item);
  if (exp === undefined) throw tree.error("Expected an expression in brackets after this constraint", item);
  return {
    kind: "AsmOperand",
    span: tree.span(item),
    constraint: plainString(tree, constraint, "A constraint"),
    exp: tree.build(exp),
  };
}

function asmWord(tree: Builder, item: Part): string {
  const [word, extra] = tree.children(item);
  if (extra !== undefined) throw tree.error("A clobber or an option takes no expression", extra);
  return plainString(tree, word, "A clobber or an option");
}

function asmOption(tree: Builder, item: Part): string {
  const option = asmWord(tree, item);
  if (!asmOptions.includes(option)) throw tree.error(`The options of 'asm' are ${asmOptions.join(", ")}`, item);
  return option;
}
