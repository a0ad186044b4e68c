// Offers the macro methods, and the variables, that may be meant at a place in `{{ }}` or `{% %}`.
import type { Place } from "../../api.js";
import { SourceError } from "../../diagnostics/finding.js";
import { cleanSource } from "../../host/overlay.js";
import { COMMON_METHODS } from "../../macro/methods/common.js";
import { METHOD_GROUPS } from "../../macro/methods/groups.js";
import { TOP_LEVEL_METHODS } from "../../macro/methods/top-level.js";
import { type MethodGroup, signatureOf } from "../../macro/run/method-table.js";
import { addTo } from "../../maps.js";
import { isInlineCode } from "../../render/plan/nodes.js";
import { offsetAt, placeOf } from "../../source/places.js";
import { walk } from "../../syntax/children.js";
import type { Call, Node, NodeKind } from "../../syntax/nodes.js";
import { parseSource } from "../../syntax/parse.js";
import type { Setup } from "../setup.js";
import type { Completion, Completions } from "./queries.js";
import { isInMacroCode, type Spot, spotAt } from "./spot.js";
import { isNameCharacter } from "./words.js";

/** `buffer` is the file as it is typed, while `setup` has it mended. */
export function completionsAt(setup: Setup, place: Place, buffer: string | undefined): Completions | undefined {
  const spot = spotAt(setup, place);
  const source = buffer === undefined ? spot.source : { file: place.file, text: cleanSource(buffer) };
  const { text } = source;
  const end = offsetAt(source, place.line, place.column) ?? text.length;
  let start = end;
  while (isNameCharacter(text[start - 1]) || text[start - 1] === "@") start--;
  // Where the line parses as it is, the tree tells macro code from a string or a comment.
  const [typed, parsed] = [source, spot.source].map((each) => each.text.split("\n")[place.line - 1]);
  const isPlain = typed === parsed && spot.isParsed && !isInMacroCode(spot);
  const tag = isPlain ? undefined : parseOpenTag(text.slice(0, start));
  if (!tag) return undefined;
  const { obj } = tag.hole;
  const added = setup.extensions.flatMap(({ macroMethods }) => macroMethods ?? []);
  const items = obj ? methodsOf(kindOf(obj), added) : [...variablesAt(spot, tag.tree), ...topLevelMethods()];
  return { range: placeOf({ source, start, end }), items };
}

/** Stands for the name that is being typed. */
const HOLE = "name_being_typed";

/** The tag that the text ends in, closed in the shortest way that parses. */
function parseOpenTag(text: string): { readonly tree: Node; readonly hole: Call } | undefined {
  const opening = Math.max(text.lastIndexOf("{{"), text.lastIndexOf("{%"));
  const isOutput = text[opening + 1] === "{";
  const code = text.slice(opening + 2);
  if (opening < 0 || code.includes(isOutput ? "}}" : "%}")) return undefined;
  const opened = isOutput ? `{{${code}` : `{% if true %}{%${code}`;
  const ends = isOutput ? [" }}"] : [" %}{% end %}", " %}{% end %}{% end %}"];
  let closers = [""];
  for (let depth = 0; depth <= mostOpenBrackets; depth++) {
    for (const closing of closers.flatMap((closer) => ends.map((end) => closer + end))) {
      const tree = tryParse(opened + HOLE + closing);
      if (!tree) continue;
      let hole: Call | undefined;
      walk(tree, (node) => {
        if (node.kind === "Call" && node.name === HOLE) hole = node;
        if (node.kind === "Var" && node.name === HOLE) hole = { kind: "Call", name: HOLE, args: [] };
        return true;
      });
      return hole && { tree, hole };
    }
    closers = closers.flatMap((closer) => [")", "]", " }", "\nend", '"'].map((next) => closer + next));
  }
  return undefined;
}

const mostOpenBrackets = 3;

function tryParse(text: string): Node | undefined {
  try {
    return parseSource({ file: "", text });
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}

/** The kind of value that macro code gives, where the code alone tells. */
function kindOf(code: Node): NodeKind | undefined {
  if (code.kind === "InstanceVar") return specialVariables[code.name]?.kind;
  if (code.kind === "Call")
    return code.obj && Object.hasOwn(resultKinds, code.name) ? resultKinds[code.name] : undefined;
  if (code.kind === "StringInterpolation") return "StringLiteral";
  if (code.kind === "Expressions") return code.expressions.length === 1 ? kindOf(code.expressions[0]) : undefined;
  return code.kind.endsWith("Literal") ? code.kind : undefined;
}

const resultKinds: Readonly<Record<string, NodeKind>> = {
  id: "MacroId",
  stringify: "StringLiteral",
  symbolize: "SymbolLiteral",
  class_name: "StringLiteral",
  size: "NumberLiteral",
  instance_vars: "ArrayLiteral",
  methods: "ArrayLiteral",
  constants: "ArrayLiteral",
  subclasses: "ArrayLiteral",
  all_subclasses: "ArrayLiteral",
  ancestors: "ArrayLiteral",
  split: "ArrayLiteral",
  keys: "ArrayLiteral",
};

const specialVariables: Readonly<Record<string, { readonly kind: NodeKind; readonly meaning: string }>> = {
  "@type": { kind: "TypeNode", meaning: "The type that the macro code runs for." },
  "@top_level": { kind: "TypeNode", meaning: "The top-level namespace." },
  "@def": { kind: "Def", meaning: "The method that the macro code runs in, or nil." },
  "@caller": { kind: "ArrayLiteral", meaning: "The call of the macro, in an array; nil outside a macro." },
};

/** For a receiver of unknown kind, the methods of every kind, each with those that have it. */
function methodsOf(kind: NodeKind | undefined, added: readonly MethodGroup[]): Completion[] {
  const groups: MethodGroup[] = [{ title: "Any node", methods: COMMON_METHODS }, ...METHOD_GROUPS, ...added];
  const byName = new Map<string, MethodGroup[]>();
  for (const group of groups.filter(({ kinds }) => !kind || !kinds || kinds.includes(kind))) {
    for (const name of Object.keys(group.methods)) if (isNameCharacter(name[0])) addTo(byName, name, group);
  }
  return [...byName].map(([name, owners]) => {
    const shown = kind ? owners.slice(-1) : owners;
    const lines = shown.map(({ title, methods: { [name]: method } }) =>
      kind ? method.summary : `- ${title}: \`${signatureOf(name, method)}\`. ${method.summary}`,
    );
    return { kind: "method", name, detail: signatureOf(name, shown[0].methods[name]), documentation: lines.join("\n") };
  });
}

function topLevelMethods(): Completion[] {
  return Object.entries(TOP_LEVEL_METHODS)
    .filter(([name]) => isNameCharacter(name[0]))
    .map(([name, method]) => ({
      kind: "method",
      name,
      detail: signatureOf(name, method),
      documentation: method.summary,
    }));
}

/** The macro's parameters, and what the macro code before the place has named. */
function variablesAt({ nodes, offset }: Spot, tag: Node): Completion[] {
  const names = new Set<string>();
  const add = (node: Node, isAround: boolean): void => {
    const { args = [], doubleSplat, blockArg } = node.kind === "Macro" ? node : {};
    const bound = isAround && node.kind === "MacroFor" ? node.vars : isAround && node.kind === "Block" ? node.args : [];
    for (const variable of [...args, doubleSplat, blockArg, ...bound]) if (variable?.name) names.add(variable.name);
    if (node.kind === "Assign" && node.target.kind === "Var") names.add(node.target.name);
  };
  const code = nodes.find((node) => node.kind === "Macro" || isInlineCode(node));
  if (code) {
    walk(code, (node) => {
      if (node.span && node.span.start >= offset) return false;
      add(
        node,
        nodes.some((around) => around === node),
      );
      return true;
    });
  }
  walk(tag, (node) => void add(node, node.kind === "Block"));
  return [
    ...[...names].map((name) => ({ name, detail: "", documentation: "" })),
    ...Object.entries(specialVariables).map(([name, { kind, meaning }]) => ({
      name,
      detail: kind,
      documentation: meaning,
    })),
  ].map((item) => ({ ...item, kind: "variable" }));
}
