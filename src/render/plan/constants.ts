// Finds the constants that macro code changed, and the text of their final values.

import { SourceError } from "../../diagnostics/finding.js";
import { weigh } from "../../macro/faults/limits.js";
import type { Program } from "../../program/model/program.js";
import type { Constant } from "../../program/types/members.js";
import type { Source } from "../../source/source.js";
import { someNode } from "../../syntax/children.js";
import { nodesEqual } from "../../syntax/equal.js";
import type { Assign, Node } from "../../syntax/nodes.js";
import { normalize } from "../../syntax/normalize.js";
import { parseSource } from "../../syntax/parse.js";
import { quoteKey } from "../../syntax/print/quote.js";
import { print } from "../../syntax/print.js";
import { withNameableTypes } from "./hidden-types.js";
import { additionLines, type Patch } from "./patches.js";
import { textOf } from "./step-tree.js";
import type { Treatments } from "./treatments.js";

export interface FinalValue {
  /** Absent when the value stays as written. */
  readonly written?: { readonly source: Source; readonly tree: Node };
  readonly patches?: readonly Patch[];
  /** What the reader should know. */
  readonly remark?: string;
}

/** `isUsed` says whether the output names a constant anywhere but in its assignment. */
export function finalValues(
  program: Program,
  treatments: Treatments,
  isUsed: (name: string) => boolean,
): Map<Node, FinalValue> {
  const values = new Map<Node, FinalValue>();
  let code: MacroCode | undefined;
  for (const [node, constant] of program.declaredBy) {
    if (constant.kind !== "constant" || node.kind !== "Assign" || treatments.around(node) === "left") continue;
    if (!isChanged(program, constant)) continue;
    code ??= macroCodeOf(program, treatments);
    const isRead = treatments.around(node) === "expanded";
    const change = changePattern(constant.name);
    const changedAgain = isRead && code.again.some((text) => change.test(text));
    if (changedAgain && !code.once.some((text) => change.test(text))) continue;
    const value = finalValue(program, node, constant, () => isRead && isUsed(constant.name));
    const remark = `${constant.name} shows its final value, but macro code that is not expanded here changes it again.`;
    values.set(node, changedAgain ? { remark, ...value } : value);
  }
  return values;
}

/** What the macros of the printed text added to constants that are declared elsewhere, to be added again in `file`. */
export function additionsElsewhere(program: Program, treatments: Treatments, file: string): Patch[] {
  const patches: Patch[] = [];
  let code: MacroCode | undefined;
  for (const [node, constant] of program.declaredBy) {
    if (constant.kind !== "constant" || !constant.live || constant.private || treatments.around(node) !== "left")
      continue;
    if (!isChanged(program, constant)) continue;
    code ??= macroCodeOf(program, treatments);
    const change = changePattern(constant.name);
    // Where other files change it too, there is no telling which part came from here.
    if (code.again.some((text) => change.test(text)) || !code.once.some((text) => change.test(text))) continue;
    try {
      weigh(constant.live);
      const lines = holdsRawText(constant.live)
        ? []
        : additionLines(constant, normalize(constant.value), constant.live);
      parseSource({ file, text: lines.join("\n") });
      patches.push({ file, namespace: undefined, comment: `What the macros here added to ${constant.name}:`, lines });
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
    }
  }
  return patches;
}

/** The texts of the macro code that ran, by whether it will run again. */
interface MacroCode {
  readonly once: readonly string[];
  readonly again: readonly string[];
}

function macroCodeOf(program: Program, treatments: Treatments): MacroCode {
  const once = new Set<Node>();
  const again = new Set<Node>();
  for (const step of program.steps.all) {
    if (step.instance?.reached !== false)
      (treatments.of(step) === "expanded" ? once : again).add(step.macro?.node ?? step.node);
  }
  return { once: [...once].map(textOf), again: [...again].map(textOf) };
}

function isChanged(program: Program, { live, value }: Constant): boolean {
  if (!live || !("elements" in live || "entries" in live)) return false;
  const expanded = (node: Node): Node => {
    const step = program.steps.byNode.get(node)?.[0];
    return step ? expanded(step.tree) : node;
  };
  const initial = expanded(value);
  return !nodesEqual(live, initial) && !nodesEqual(live, normalize(initial));
}

/** Steps do not record what they changed, so that is judged by their text. */
function changePattern(name: string): RegExp {
  return new RegExp(`\\b${name}\\b\\)?(\\[.*?\\])*\\s*(<<|\\.(push|unshift|clear)\\b|(?<=\\]\\s*)(\\|\\|)?=[^=>])`);
}

function finalValue(program: Program, assignment: Assign, constant: Constant, isUsed: () => boolean): FinalValue {
  const { name, live = assignment.value } = constant;
  const write = (value: Node): FinalValue["written"] => {
    const source = { file: assignment.span?.source.file ?? "", text: spread(value, 0), origin: originOf(assignment) };
    return { source, tree: parseSource(source) };
  };
  const unwritable = {
    remark: `Macro code changed ${name}, but its final value cannot be written as Crystal, so its first value is shown.`,
  };
  try {
    weigh(live);
    if (holdsRawText(live)) return unwritable;
    const { value, patches, isComplete } = withNameableTypes(program, constant, live);
    // The compiler looks up the names in a constant only if it is used.
    if (patches.length > 0 && !isUsed()) return { written: write(live) };
    if (isComplete) return { written: write(value), patches };
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
  }
  return unwritable;
}

/** An identifier that macro code made from a string can be any text at all. */
function holdsRawText(value: Node): boolean {
  return someNode(value, (node) => node.kind === "MacroId" && !/^[@:]*[\w:.\u00a0-\uffff]+[?!]?$/.test(node.value));
}

function originOf({ value }: Assign): Source["origin"] {
  return { kind: "inline", name: "{% %}", call: value.span, marks: [] };
}

const LINE_WIDTH = 90;

/** Prints a collection on one line if it fits, and otherwise with a line for each item. */
function spread(node: Node, depth: number): string {
  const oneLine = print(node);
  if (oneLine.length + depth * 2 <= LINE_WIDTH && !oneLine.includes("\n")) return oneLine;
  const lines = (items: readonly string[]): string => items.map((item) => `\n${item},`).join("");
  const inner = (item: Node): string => spread(item, depth + 1);
  switch (node.kind) {
    case "ArrayLiteral": {
      const items = lines(node.elements.map(inner));
      return node.name ? `${print(node.name)}{${items}\n}` : `[${items}\n]${node.of ? ` of ${print(node.of)}` : ""}`;
    }
    case "TupleLiteral":
      return `{${lines(node.elements.map(inner))}\n}`;
    case "HashLiteral": {
      const items = lines(node.entries.map(({ key, value }) => `${print(key)} => ${inner(value)}`));
      return `${node.name ? print(node.name) : ""}{${items}\n}${node.of ? ` of ${print(node.of.key)} => ${print(node.of.value)}` : ""}`;
    }
    case "NamedTupleLiteral":
      return `{${lines(node.entries.map(({ key, value }) => `${quoteKey(key)}: ${inner(value)}`))}\n}`;
    default:
      return oneLine;
  }
}
