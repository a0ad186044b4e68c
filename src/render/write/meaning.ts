// Edits that keep the meaning of code which is not macro code, but would mean something else in the output.
import { magicValue } from "../../macro/location.js";
import { lookupPath } from "../../program/lookup/paths.js";
import { typeName } from "../../program/types/name.js";
import { walk } from "../../syntax/children.js";
import type { Call, MagicConstant, Node, NumberLiteral, Path, StringLiteral, Visibility } from "../../syntax/nodes.js";
import { print } from "../../syntax/print.js";
import type { Span } from "../../syntax/source.js";
import { replacesNode } from "../plan/step-tree.js";
import type { Edit, Scene } from "./scene.js";

export function meaningEdits(node: Node, span: Span, scene: Scene): readonly Edit[] {
  switch (node.kind) {
    case "NumberLiteral":
    case "StringLiteral":
      return magicEdits(node, span, scene);
    case "Call":
      return node.obj ? NONE : bareCallEdits(node, span, scene);
    case "Path":
      return pathEdits(node, span, scene);
    default:
      return NONE;
  }
}

/** In macro code that stays, only `__FILE__` and its like change. */
export function placeEdits(code: Node, scene: Scene): Edit[] {
  const edits: Edit[] = [];
  walk(code, (node) => {
    if (node.span && (node.kind === "NumberLiteral" || node.kind === "StringLiteral"))
      edits.push(...magicEdits(node, node.span, scene));
    return true;
  });
  return edits;
}

/** Notes the variables that a node of generated text assigns. */
export function noteAssigned(node: Node, { hidden }: Scene): void {
  const targets = "target" in node ? [node.target] : "targets" in node ? node.targets : "var" in node ? [node.var] : [];
  for (const target of targets) if (target.kind === "Var") hidden.add(target.name);
}

/** Whether the modifier before a macro call applies to a statement of its expansion. */
export function takesVisibility(node: Node, visibility: Visibility, { plan }: Scene): boolean {
  if (node.kind === "Call") return !node.obj && plan.program.steps.byNode.get(node)?.some(replacesNode) === true;
  return node.kind === "Def" || (visibility === "private" && /^(Macro|ClassDef|ModuleDef)$/.test(node.kind));
}

const NONE: readonly Edit[] = [];

/** `__FILE__`, `__DIR__` and `__LINE__` are parsed as literals, and inside `#{}` may be merged into their string. */
function magicEdits(node: NumberLiteral | StringLiteral, span: Span, { out }: Scene): readonly Edit[] {
  const { source, start, end } = span;
  const text = source.text.slice(start, end);
  if (!text.includes("__")) return NONE;
  const found = [...text.matchAll(/^__(?:FILE|DIR|LINE)__$|(?<=(?<!\\)#\{\s*)__(?:FILE|DIR)__(?=\s*\})/g)];
  return found
    .filter(([name]) => !node.value.includes(name))
    .map(({ 0: name, index }) => {
      const value =
        name === text ? node : magicValue({ kind: "MagicConstant", name: name as MagicConstant["name"] }, span);
      return {
        start: start + index,
        end: start + index + name.length,
        write: () => out.write(print(value), source, start + index),
      };
    });
}

function bareCallEdits(node: Call, { source, start, end }: Span, scene: Scene): readonly Edit[] {
  const { out, hidden } = scene;
  if (node.name === "super" && scene.superIsPrevious) {
    return [{ start, end: start + "super".length, write: () => out.write("previous_def", source, start) }];
  }
  if (end - start !== node.name.length) return NONE;
  return [{ start: end, end, write: () => out.write(hidden.has(node.name) ? "()" : "") }];
}

/** Spells a name in full where a method is written into a type in which the name finds something else. */
function pathEdits(node: Path, { source, start }: Span, { moved, plan: { program }, out }: Scene): readonly Edit[] {
  const [first] = node.names;
  if (!moved || node.global || !source.text.startsWith(first, start)) return NONE;
  const head: Path = { ...node, names: [first] };
  const meant = lookupPath({ program, lookup: moved.from }, head);
  if (!meant || meant === lookupPath({ program, lookup: moved.to }, head)) return NONE;
  if (meant.kind !== "constant" && meant.kind !== "declared") return NONE;
  const { namespace } = meant;
  const isTopLevel = !namespace || namespace.form === "top-level" || namespace.form === "file";
  const name = isTopLevel ? `::${meant.name}` : `::${typeName(namespace, false)}::${meant.name}`;
  return [{ start, end: start + first.length, write: () => out.write(name, source, start) }];
}
