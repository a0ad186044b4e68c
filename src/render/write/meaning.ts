// Edits that keep the meaning of code which is not macro code, but would mean something else in the output.
import { lookupPath } from "../../program/lookup/paths.js";
import { typeName } from "../../program/types/name.js";
import { walk } from "../../syntax/children.js";
import type { Call, Node, Path, Visibility } from "../../syntax/nodes.js";
import { print } from "../../syntax/print.js";
import type { Span } from "../../syntax/source.js";
import { replacesNode } from "../plan/step-tree.js";
import type { Edit, Scene } from "./scene.js";

export function meaningEdit(node: Node, span: Span, scene: Scene): Edit | undefined {
  switch (node.kind) {
    case "NumberLiteral":
    case "StringLiteral":
      return placeEdit(node, span, scene);
    case "Call":
      return node.obj ? undefined : bareCallEdit(node, span, scene);
    case "Path":
      return pathEdit(node, span, scene);
    case "Assign":
    case "OpAssign":
      return noteAssigned([node.target], span, scene);
    case "MultiAssign":
      return noteAssigned(node.targets, span, scene);
    case "TypeDeclaration":
    case "UninitializedVar":
      return noteAssigned([node.var], span, scene);
    default:
      return undefined;
  }
}

/** In macro code that stays, only `__FILE__` and its like change. */
export function placeEdits(code: Node, scene: Scene, edits: Edit[]): void {
  walk(code, (node) => {
    const edit = node.span && (node.kind === "NumberLiteral" || node.kind === "StringLiteral") && placeEdit(node, node.span, scene);
    if (edit) edits.push(edit);
    return true;
  });
}

/** Whether the modifier before a macro call applies to a statement of its expansion. */
export function takesVisibility(node: Node, visibility: Visibility, { plan }: Scene): boolean {
  if (node.kind === "Call") return !node.obj && plan.program.steps.byNode.get(node)?.some(replacesNode) === true;
  return node.kind === "Def" || (visibility === "private" && /^(Macro|ClassDef|ModuleDef)$/.test(node.kind));
}

/** `__FILE__`, `__DIR__` and `__LINE__` are parsed as literals, and written as such. */
function placeEdit(node: Node, { source, start, end }: Span, { out }: Scene): Edit | undefined {
  const { text } = source;
  if (text[start] !== "_" || !/^__(FILE|DIR|LINE)__$/.test(text.slice(start, end))) return undefined;
  if (node.kind === "StringLiteral" && node.value === text.slice(start, end)) return undefined;
  // A literal inside `#{}` may be merged with the text around it, which is harmless.
  return { start, end, write: () => out.write(print(node), source, start) };
}

function bareCallEdit(node: Call, { source, start, end }: Span, scene: Scene): Edit | undefined {
  const { out, hidden } = scene;
  if (node.name === "super" && scene.superIsPrevious) {
    return { start, end: start + "super".length, write: () => out.write("previous_def", source, start) };
  }
  if (end - start !== node.name.length) return undefined;
  return { start: end, end, write: () => out.write(hidden.has(node.name) ? "()" : "") };
}

function noteAssigned(targets: readonly Node[], { source }: Span, { hidden }: Scene): undefined {
  for (const target of source.origin ? targets : []) if (target.kind === "Var") hidden.add(target.name);
  return undefined;
}

/** Spells a name in full where a method is written into a type in which the name finds something else. */
function pathEdit(node: Path, { source, start }: Span, { moved, plan: { program }, out }: Scene): Edit | undefined {
  const [first] = node.names;
  if (!moved || node.global || !source.text.startsWith(first, start)) return undefined;
  const head: Path = { ...node, names: [first] };
  const meant = lookupPath({ program, lookup: moved.from }, head);
  if (!meant || meant === lookupPath({ program, lookup: moved.to }, head)) return undefined;
  if (meant.kind !== "constant" && meant.kind !== "declared") return undefined;
  const { namespace } = meant;
  const isTopLevel = !namespace || namespace.form === "top-level" || namespace.form === "file";
  const name = isTopLevel ? `::${meant.name}` : `::${typeName(namespace, false)}::${meant.name}`;
  return { start, end: start + first.length, write: () => out.write(name, source, start) };
}
