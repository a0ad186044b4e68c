// Tells which code in a block the declaration pass only walks through.
import { someNode, walk } from "../../syntax/children.js";
import type { Call, Node, NodeKind } from "../../syntax/nodes.js";
import type { Replacement } from "../../syntax/revise.js";
import { visibleMacroNames } from "../lookup/macros.js";
import type { Program } from "../model/program.js";
import { metaclassOf } from "../types/create.js";
import type { DeclaredType } from "../types/type.js";

/** Neither the old code nor the new declares anything, or calls a macro. */
export function isPlainCode(program: Program, type: DeclaredType, { removed, added }: Replacement): boolean {
  const procs = new Set<Node>();
  const isActedOn = (node: Node): boolean => {
    if (node.kind === "ProcLiteral") procs.add(node.def);
    return node.kind === "Call" ? mayNameMacro(program, type, node) : !procs.has(node) && !setsOnlyLocals(node);
  };
  return ![...removed, ...added].some((root) => someNode(root, isActedOn));
}

/** Whether the node itself is neither a declaration nor macro code. */
export function setsOnlyLocals(node: Node): boolean {
  if (node.kind !== "Assign" && node.kind !== "TypeDeclaration" && node.kind !== "UninitializedVar")
    return !declaringKinds.has(node.kind) && !node.kind.startsWith("Macro");
  const { kind } = node.kind === "Assign" ? node.target : node.var;
  return kind !== "InstanceVar" && kind !== "ClassVar" && kind !== "Path";
}

/** The program has since gone on, so this also counts the macros that a later method or type hides. */
export function mayNameMacro(program: Program, type: DeclaredType, call: Call): boolean {
  const { name, obj } = call;
  if (!program.macroNames.has(name) || (obj && obj.kind !== "Path")) return false;
  if (obj && !obj.global && (type !== program.types.topLevel || program.privateNames.has(obj.names[0]))) return true;
  if (program.steps.byNode.has(call) || program.steps.failures.has(call)) return true;
  return visibleMacroNames({ program, self: metaclassOf(type), lookup: type, locals: () => [] }, call).includes(name);
}

/** The local variables that the replaced children of `parent` may introduce. */
export function boundNames(parent: Node, { field, removed, added }: Replacement): string[] {
  const names: string[] = [];
  const addAll = (root: Node): void =>
    walk(root, (node) => {
      if (node.kind === "Var" || node.kind === "Arg") names.push(node.name);
      return true;
    });
  const isTarget = ["target", "targets", "var", "unpacks"].includes(field) || bindingKinds.has(parent.kind);
  const isParameter = field === "args" && parent.kind !== "Call";
  for (const root of [...removed, ...added]) {
    if (isTarget || isParameter) addAll(root);
    walk(root, (node) => {
      if (node.kind === "Rescue" && node.name) names.push(node.name);
      if ("target" in node) addAll(node.target);
      else if ("var" in node) addAll(node.var);
      else if (node.kind === "MultiAssign") node.targets.forEach(addAll);
      else if (node.kind === "Out") addAll(node.exp);
      return true;
    });
  }
  return names;
}

/** Whether the steps within a block are parsed the same with and without these local variables. */
export function stepsIgnore(program: Program, block: Node, names: ReadonlySet<string>): boolean {
  if (names.size === 0) return true;
  const isNamed = (node: Node): boolean =>
    ((node.kind === "Var" || (node.kind === "Call" && !node.obj)) && names.has(node.name)) || hasStepThatNames(node);
  const hasStepThatNames = (node: Node): boolean =>
    program.steps.failures.has(node) ||
    (program.steps.byNode.get(node) ?? []).some((step) => {
      step.seesLocals = true;
      return someNode(step.tree, isNamed);
    });
  return !someNode(block, hasStepThatNames);
}

/** Their children may be targets. */
const bindingKinds: ReadonlySet<NodeKind> = new Set<NodeKind>(["Out", "Splat"]);

const declaringKinds: ReadonlySet<NodeKind> = new Set<NodeKind>([
  "Alias",
  "Annotation",
  "AnnotationDef",
  "ClassDef",
  "CStructOrUnionDef",
  "Def",
  "EnumDef",
  "Extend",
  "ExternalVar",
  "FunDef",
  "Include",
  "LibDef",
  "ModuleDef",
  "Require",
  "TypeDef",
  "VisibilityModifier",
]);
