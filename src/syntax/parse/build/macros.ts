// Builds macro definitions, templates and macro code.
import type { Node, Var } from "../../nodes.js";
import type { Builder, Builds } from "../builder.js";
import type { Part } from "../concrete-tree.js";
import { conditional } from "./branches.js";
import { definedName } from "./methods.js";
import { buildParameters } from "./parameters.js";
import { nop, sequenceOf } from "./shapes.js";

export const macroBuilds: Builds = {
  Macro(tree, part) {
    const parts = tree.children(part);
    const name = definedName(tree, parts[0]);
    const { inMacroCode } = tree;
    return tree.isolated(() => {
      const { args, splatIndex, doubleSplat, blockArg } = buildParameters(
        tree,
        tree.find(parts, "Parameters"),
        "macro",
      );
      tree.inMacroCode = false;
      const body = tree.build(tree.last(part));
      tree.inMacroCode = inMacroCode;
      return {
        kind: "Macro",
        span: tree.span(part),
        nameSpan: tree.span(parts[0]),
        name,
        args,
        splatIndex,
        doubleSplat,
        blockArg,
        body,
      };
    });
  },
  Template: template,
  MacroOutput: (tree, part) => ({
    kind: "MacroExpression",
    span: tree.span(part),
    exp: code(tree, part, tree.last(part)),
    output: true,
  }),
  MacroStatements: (tree, part) => ({
    kind: "MacroExpression",
    span: tree.span(part),
    exp: code(tree, part, tree.last(part)),
    output: false,
  }),
  MacroIf: (tree, part) => macroConditional(tree, part, false),
  MacroUnless: (tree, part) => macroConditional(tree, part, true),
  MacroBegin(tree, part) {
    enterMacroCode(tree, part);
    const span = tree.span(part);
    const cond: Node = { kind: "BoolLiteral", span: tree.range(span.start, span.start + 2), value: true };
    return { kind: "MacroIf", span, cond, thenBranch: tree.build(tree.last(part)), elseBranch: nop(), isUnless: false };
  },
  MacroFor(tree, part) {
    const parts = tree.children(part);
    const vars = parts.slice(0, -2).map((name): Var => ({ kind: "Var", span: tree.span(name), name: tree.text(name) }));
    const exp = code(tree, part, parts[parts.length - 2]);
    return { kind: "MacroFor", span: tree.span(part), vars, exp, body: tree.build(tree.last(part)) };
  },
  MacroVerbatim(tree, part) {
    enterMacroCode(tree, part);
    return { kind: "MacroVerbatim", span: tree.span(part), exp: tree.build(tree.last(part)) };
  },
  MacroVar(tree, part) {
    const [name, ...keys] = tree.children(part);
    const exps = tree.end(name) < tree.end(part) ? keys.map((key) => code(tree, part, key)) : undefined;
    return { kind: "MacroVar", span: tree.span(part), name: tree.text(name), exps };
  },
  /** The backslash is left out of both the value and the span. */
  Escape: (tree, part) => literal(tree, tree.start(part) + 1, tree.end(part)),
};

function enterMacroCode(tree: Builder, part: Part): void {
  if (tree.inMacroCode)
    throw tree.error("Macro code cannot be inside other macro code: leave out the inner {{ }} or {% %}", part);
  if (tree.method) tree.method.hasMacroCode = true;
}

function inCode(tree: Builder, part: Part, build: () => Node): Node {
  enterMacroCode(tree, part);
  tree.inMacroCode = true;
  const node = build();
  tree.inMacroCode = false;
  return node;
}

/** Builds `part`, which is macro code inside `holder`. */
function code(tree: Builder, holder: Part, part: Part): Node {
  return inCode(tree, holder, () => tree.build(part));
}

function literal(tree: Builder, start: number, end: number, hasQuotedBreak = false): Node {
  const value = tree.source.text.slice(start, end);
  const node: Node = { kind: "MacroLiteral", span: tree.range(start, end), value };
  return hasQuotedBreak ? { ...node, hasQuotedBreak } : node;
}

function template(tree: Builder, part: Part): Node {
  const pieces: Node[] = [];
  let position = tree.start(part);
  let latestBreak = -1;
  const addText = (end: number): void => {
    if (position < end) pieces.push(literal(tree, position, end, latestBreak >= position));
  };
  for (const hole of tree.children(part)) {
    const label = tree.label(hole);
    if (label === "QuotedLineBreak") {
      latestBreak = tree.start(hole);
      continue;
    }
    if (label === "YieldWord") {
      if (tree.method) tree.method.blockArity ??= 0;
      continue;
    }
    addText(tree.start(hole));
    if (label !== "Trim") pieces.push(tree.build(hole));
    position = tree.end(hole);
  }
  addText(tree.end(part));
  return pieces.length > 0 ? sequenceOf(pieces) : { kind: "Expressions", span: tree.span(part), expressions: [] };
}

function macroConditional(tree: Builder, part: Part, isUnless: boolean): Node {
  const [test, first, ...rest] = tree.children(part);
  const span = tree.span(part);
  const cond = code(tree, part, test);
  if (tree.label(first) === "InlineBranches") {
    const exp = inCode(tree, part, () => {
      const keyword = tree.source.text.lastIndexOf(isUnless ? "unless" : "if", tree.start(test) - 2);
      const head = conditional(
        tree,
        isUnless ? "Unless" : "If",
        tree.range(keyword, tree.end(first)),
        cond,
        tree.children(first),
      );
      return sequenceOf([head, ...tree.buildAll(tree.children(rest[0]))]);
    });
    return { kind: "MacroExpression", span, exp, output: false };
  }
  const body = tree.build(first);
  const elsifs: [start: number, cond: Node, body: Node][] = [];
  let other = nop();
  for (const branch of rest) {
    if (tree.label(branch) === "Template") other = tree.build(branch);
    else if (isUnless) throw tree.error("{% unless %} cannot have {% elsif %}", branch);
    else elsifs.push([tree.start(branch), code(tree, branch, tree.first(branch)), tree.build(tree.last(branch))]);
  }
  for (const [start, condition, thenBranch] of elsifs.reverse()) {
    other = {
      kind: "MacroIf",
      span: tree.range(start, span.end),
      cond: condition,
      thenBranch,
      elseBranch: other,
      isUnless,
    };
  }
  return {
    kind: "MacroIf",
    span,
    cond,
    thenBranch: isUnless ? other : body,
    elseBranch: isUnless ? body : other,
    isUnless,
  };
}
