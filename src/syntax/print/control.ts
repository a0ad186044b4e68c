// The printed form of sequences and control flow.
import type { Case, Expressions, If, Node, Select, Unless } from "../nodes.js";
import {
  deeper,
  type Layouts,
  nested,
  nestedLines,
  type Piece,
  type Setting,
  separated,
  spreadBrackets,
} from "./layout.js";
import { blankLines, endOf, linesDown, startOf } from "./lines.js";

export const CONTROL_LAYOUTS = {
  Nop: () => "",
  Expressions: (node, setting) => sequence(node, setting, true),
  If: conditional,
  Unless: (node, setting) => ["unless ", node.cond, nested(node.thenBranch, setting), otherwise(node, setting), "end"],
  While: (node, setting) => ["while ", node.cond, nested(node.body, setting), "end"],
  Until: (node, setting) => ["until ", node.cond, nested(node.body, setting), "end"],
  Case: (node, setting) => ["case", node.cond && [" ", node.cond], branches(node, setting)],
  Select: (node, setting) => ["select", branches(node, setting)],
  When: (node, setting) => [
    setting.indent,
    node.exhaustive ? "in " : "when ",
    separated(node.conds),
    nestedLines(node.body, setting),
  ],
  Return: ({ exp }) => ["return", exp && [" ", exp]],
  Break: ({ exp }) => ["break", exp && [" ", exp]],
  Next: ({ exp }) => ["next", exp && [" ", exp]],
  Yield: ({ scope, exps, hasParentheses }) => [
    scope && ["with ", scope, " "],
    "yield",
    hasParentheses ? ["(", separated(exps), ")"] : exps.length > 0 && [" ", separated(exps)],
  ],
  ExceptionHandler: (node, setting) => [
    clause("begin", node.body, setting),
    node.rescues?.map((rescue) => [rescue, setting.indent]),
    clause("else", node.elseBranch, setting),
    clause("ensure", node.ensure, setting),
    "end",
  ],
  Rescue: ({ name, types, body }, setting) => [
    name ? `rescue ${name}` : "rescue",
    types && types.length > 0 && [name ? " : " : " ", separated(types, " | ")],
    nestedLines(body, setting),
  ],
} satisfies Layouts;

/** `endsLine` says whether the last statement is followed by a line break, as it is everywhere but in `{% %}`. */
export function sequence(node: Expressions, setting: Setting, endsLine: boolean): Piece {
  if (!node.keyword) return statements(node, setting, endsLine);
  const inner = deeper(setting);
  if (node.keyword === "begin") {
    return ["begin\n", { setting: inner, content: statements(node, inner, endsLine) }, setting.indent, "end"];
  }
  const [first] = node.expressions;
  return first && linesDown(startOf(node), startOf(first)) > 0
    ? [setting.indent, spreadBrackets(statements(node, inner, false), setting)]
    : ["(", statements(node, setting, false), ")"];
}

function statements({ expressions, keyword }: Expressions, setting: Setting, endsLine: boolean): Piece {
  if (setting.inTemplate) return expressions;
  const pieces: Piece[] = [];
  let previous: Node | undefined;
  expressions.forEach((statement, index) => {
    if (statement.kind === "Nop") return;
    if (previous) pieces.push(blankLines(endOf(previous), startOf(statement)));
    if (index > 0 || keyword !== "paren") pieces.push(setting.indent);
    pieces.push(statement, (endsLine || index < expressions.length - 1) && "\n");
    previous = statement;
  });
  return pieces;
}

function conditional(node: If, setting: Setting): Piece {
  const { cond, thenBranch, elseBranch } = node;
  if (node.ternary) return [cond, " ? ", thenBranch, " : ", elseBranch];
  // An `if` that is the whole of the `else` becomes an `elsif`, and brings the `end`.
  const rest =
    elseBranch.kind === "If" && !elseBranch.ternary ? ["els", elseBranch] : [otherwise(node, setting), "end"];
  return ["if ", cond, nested(thenBranch, setting), rest];
}

function otherwise({ elseBranch }: If | Unless, setting: Setting): Piece {
  return elseBranch.kind !== "Nop" && clause("else", elseBranch, setting);
}

function branches(node: Case | Select, setting: Setting): Piece {
  return ["\n", node.whens, setting.indent, clause("else", node.elseBranch, setting), "end"];
}

function clause(keyword: string, body: Node | undefined, setting: Setting): Piece {
  return body && [keyword, nested(body, setting)];
}
