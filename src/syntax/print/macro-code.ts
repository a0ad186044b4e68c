// The printed form of macro code, and of the values that only macro code sees.
import type { MacroExpression, MacroIf, Node } from "../nodes.js";
import { sequence } from "./control.js";
import { deeper, type Layouts, type Piece, type Setting, separated } from "./layout.js";
import { blankLines, endOf, linesDown, startOf } from "./lines.js";

export const MACRO_CODE_LAYOUTS = {
  // Text that looks like the start of macro code was escaped in the source.
  MacroLiteral: ({ value }) => (value === "{" || value.startsWith("{%") ? `\\${value}` : value),
  MacroExpression: tag,
  MacroIf: conditional,
  MacroFor: (node, setting) => [
    "{% for ",
    separated(node.vars),
    " in ",
    node.exp,
    " %}",
    template(node.body, setting),
    END,
  ],
  MacroVar: (node) => [`%${node.name}`, node.exps && ["{", separated(node.exps), "}"]],
  MacroVerbatim: (node, setting) => ["{% verbatim do %}", template(node.exp, deeper(setting)), END],
  MacroId: (node) => node.value,
  TypeNode: (node) => node.name,
  MetaVar: (node) => node.name,
  Primitive: (node) => `# primitive: ${node.name}`,
} satisfies Layouts;

const END = "{% end %}";

function template(body: Node, setting: Setting): Piece {
  return { setting: { ...setting, inTemplate: true }, content: body };
}

/** `{{ }}` or `{% %}`. Each delimiter stays on a line of its own if it had one. */
function tag(node: MacroExpression, outer: Setting): Piece {
  const { exp, output } = node;
  const opensAbove = linesDown(startOf(node), startOf(exp)) > 0;
  const closesBelow = linesDown(endOf(exp), endOf(node)) > 0;
  const setting = { ...(opensAbove ? deeper(outer) : outer), inTemplate: false };
  const content = exp.kind === "Expressions" ? sequence(exp, setting, false) : [opensAbove && setting.indent, exp];
  return [
    output ? "{{ " : opensAbove ? "{%" : "{% ",
    opensAbove && ["\n", blankLines(startOf(node), startOf(exp))],
    { setting, content },
    closesBelow && [blankLines(endOf(exp), endOf(node)), "\n", outer.indent],
    output ? " }}" : closesBelow ? "%}" : " %}",
  ];
}

function conditional(first: MacroIf, setting: Setting): Piece {
  const branch = (keyword: string, cond: Node, body: Node): Piece => [
    `{% ${keyword} `,
    cond,
    " %}",
    template(body, setting),
  ];
  const pieces = [
    first.isUnless ? branch("unless", first.cond, first.elseBranch) : branch("if", first.cond, first.thenBranch),
  ];
  let rest = first.isUnless ? first.thenBranch : first.elseBranch;
  for (; !first.isUnless && rest.kind === "MacroIf" && !rest.isUnless; rest = rest.elseBranch) {
    pieces.push(branch("elsif", rest.cond, rest.thenBranch));
  }
  return [pieces, rest.kind !== "Nop" && ["{% else %}", template(rest, setting)], END];
}
