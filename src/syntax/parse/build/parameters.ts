// Builds the parameters of methods and macros, and checks their order.
import { withItem } from "../../../maps.js";
import type { Annotation, Arg, MagicConstant, Node } from "../../nodes.js";
import type { Builder } from "../builder.js";
import type { Part } from "../concrete-tree.js";
import { nameOrString } from "./arguments.js";
import { typeOrSplat } from "./types.js";

export interface Parameters {
  args: Arg[];
  splatIndex?: number;
  doubleSplat?: Arg;
  blockArg?: Arg;
  /** `@name = name` for each parameter that is written as a field. */
  readonly assignments: Node[];
}

/** Also declares the parameters in the present scope. */
export function buildParameters(tree: Builder, list: Part | undefined, owner: "method" | "macro"): Parameters {
  const result: Parameters = {
    args: [],
    splatIndex: undefined,
    doubleSplat: undefined,
    blockArg: undefined,
    assignments: [],
  };
  if (list === undefined) return result;
  const names = new Set<string>();
  const externalNames = new Set<string>();
  let afterDefault = false;
  for (const part of tree.children(list)) {
    const written = readParameter(tree, part);
    const { mark } = written;
    if (result.blockArg) throw tree.error("The block must be the last parameter", part);
    if (result.doubleSplat && mark !== "BlockMark")
      throw tree.error("Only the block can follow a '**' parameter", part);
    const arg = buildParameter(tree, part, written, owner, result.assignments);
    if (arg.name !== "") tree.requireUnique(names, arg.name, "parameter", part);
    if (written.externalName !== undefined && externalNames.has(arg.externalName)) {
      throw tree.error(`The external name '${arg.externalName}' appears twice`, part);
    }
    externalNames.add(arg.externalName);
    tree.scope.declare(arg.name);
    if (mark === "BlockMark") result.blockArg = arg;
    else if (mark === "DoubleSplatMark") result.doubleSplat = arg;
    else {
      if (mark && result.splatIndex !== undefined) throw tree.error("Only one parameter can be a splat", part);
      if (mark) result.splatIndex = result.args.length;
      if (afterDefault && !arg.defaultValue && result.splatIndex === undefined) {
        throw tree.error("This parameter needs a default value, as one before it has", part);
      }
      afterDefault ||= arg.defaultValue !== undefined;
      result.args = withItem(result.args, arg);
    }
  }
  const last = result.args.at(-1);
  if (last?.name === "") throw tree.error("A bare '*' needs a named parameter after it", last.span);
  return result;
}

export function requireVariableName(tree: Builder, name: string, part: Part): void {
  if (reservedNames.has(name))
    throw tree.error(`'${name}' is a keyword, so it cannot be the name of a parameter`, part);
}

const reservedNames: ReadonlySet<string> = new Set(
  `abstract alias alignof asm begin break case class def end enum extend false fun if in include instance_alignof
  instance_sizeof lib macro module next nil offsetof out pointerof private protected require return select self sizeof
  struct true typeof unless until while with yield`.split(/\s+/),
);

interface WrittenParameter {
  mark?: string;
  annotations?: Annotation[];
  externalName?: Part;
  name?: Part;
  restriction?: Part;
  defaultValue?: Part;
}

function readParameter(tree: Builder, part: Part): WrittenParameter {
  const written: WrittenParameter = {};
  for (const child of tree.children(part)) {
    const label = tree.label(child);
    if (label === "Annotation") written.annotations = [...(written.annotations ?? []), tree.build(child) as Annotation];
    else if (label === "ExternalName") written.externalName = tree.last(child);
    else if (label === "Restriction") written.restriction = tree.last(child);
    else if (label === "DefaultValue") written.defaultValue = tree.last(child);
    else if (label.endsWith("Mark")) written.mark = label;
    else written.name = child;
  }
  return written;
}

function buildParameter(
  tree: Builder,
  part: Part,
  written: WrittenParameter,
  owner: "method" | "macro",
  assignments: Node[],
): Arg {
  const { mark, annotations } = written;
  if (written.name === undefined && mark === "DoubleSplatMark") throw tree.error("Expected a name after '**'", part);
  if (mark && written.defaultValue !== undefined)
    throw tree.error("A splat cannot have a default value", written.defaultValue);
  if (owner === "macro" && mark !== "BlockMark" && written.restriction !== undefined) {
    throw tree.error("The parameter of a macro cannot have a type", written.restriction);
  }
  let name = written.name === undefined ? "" : tree.text(written.name).replace(/^@+/, "");
  const externalName = written.externalName === undefined ? name : nameOrString(tree, written.externalName);
  if (written.externalName !== undefined && externalName === name) {
    throw tree.error("Leave out an external name that is the same as the parameter's own", written.externalName);
  }
  if (written.name !== undefined && tree.label(written.name) === "Name") requireVariableName(tree, name, written.name);
  else if (written.name !== undefined) {
    if (owner === "macro") throw tree.error("The parameter of a macro cannot assign a variable", written.name);
    if (reservedNames.has(name)) name = tree.temporaryName();
    if (mark === "BlockMark" && tree.method) tree.method.usesBlockArg = true;
    const span = tree.span(written.name);
    assignments.push({ kind: "Assign", span, target: tree.build(written.name), value: { kind: "Var", span, name } });
  }
  const restriction = written.restriction === undefined ? undefined : buildRestriction(tree, written.restriction, mark);
  const defaultValue = written.defaultValue === undefined ? undefined : buildDefault(tree, written.defaultValue);
  const span = tree.range(tree.start(written.externalName ?? written.name ?? part), tree.end(part));
  return {
    kind: "Arg",
    span,
    name,
    externalName: mark === "BlockMark" ? name : externalName,
    defaultValue,
    restriction,
    annotations,
  };
}

function buildRestriction(tree: Builder, part: Part, mark: string | undefined): Node {
  if (tree.label(part) === "DoubleSplat" && mark !== "DoubleSplatMark") {
    throw tree.error("Only a '**' parameter can have a '**' type", part);
  }
  return mark === "SplatMark" ? typeOrSplat(tree, part) : tree.build(part);
}

/** Here `__LINE__` and its like stand for the place of each call. */
function buildDefault(tree: Builder, part: Part): Node {
  if (tree.label(part) !== "MagicConstant") return tree.build(part);
  return { kind: "MagicConstant", span: tree.span(part), name: tree.text(part) as MagicConstant["name"] };
}
