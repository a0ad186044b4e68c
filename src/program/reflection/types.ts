// Answers the questions that macro code asks about a type.

import type { Relation, TupleType, Types } from "../../macro/run/reflection.js";
import { identifier } from "../../macro/values/nodes.js";
import type { Annotation, Def, MacroId, MetaVar, Node, TypeNode } from "../../syntax/nodes.js";
import { alignOf, hasInnerPointers, sizeOf } from "../layout/index.js";
import { followAlias } from "../lookup/aliases.js";
import { isPrimitive } from "../lookup/constructors.js";
import { macroValueOf } from "../model/constants.js";
import type { Program } from "../model/program.js";
import { typeArgumentOf } from "../types/arguments.js";
import { declarationOf, devirtualize, instanceTypeOf, metaclassOf } from "../types/create.js";
import { allSubclassesOf, ancestorsOf, isSubtype, sideOf, subclassesOf, superclassOf } from "../types/hierarchy.js";
import type { Method } from "../types/members.js";
import { typeName } from "../types/name.js";
import type { DeclaredType, Type } from "../types/type.js";
import { membersOf } from "../types/union.js";
import { classVariablesOf, instanceVariablesOf } from "../variables/index.js";
import { visibleAnnotation, visibleVariable } from "./copies.js";
import { hasMethodSeen, hasParentClass, methodsSeenIn } from "./methods.js";
import { reflectedTypeNode, tupleTypeOf, typeIn, typeNode } from "./type-nodes.js";

export class ProgramTypes implements Types {
  constructor(private readonly program: Program) {}

  nameWithoutArguments(node: TypeNode): string {
    return typeName(typeIn(node), false);
  }

  formOf(node: TypeNode): ReturnType<Types["formOf"]> {
    const type = typeIn(node);
    if (type.kind === "union") return "union";
    const form = ownDeclaration(type)?.form;
    if (form === "struct") return isPrimitive(type) ? undefined : form;
    if (form === "top-level") return "module";
    return form === "class" || form === "module" || form === "annotation" ? form : undefined;
  }

  isAbstract(node: TypeNode): boolean {
    return declarationOf(typeIn(node))?.abstract ?? false;
  }

  isNilable(node: TypeNode): boolean {
    return isSubtype(this.program.types.core.Nil, this.withoutAlias(typeIn(node)));
  }

  isPrivate(node: TypeNode): boolean {
    const type = typeIn(node);
    return type.kind === "declared" && type.private;
  }

  isSame(node: TypeNode, other: TypeNode): boolean {
    return devirtualize(typeIn(node)) === devirtualize(typeIn(other));
  }

  compare(node: TypeNode, otherNode: TypeNode, operator: "<" | "<=" | ">" | ">="): boolean {
    const type = devirtualize(typeIn(node));
    const other = devirtualize(this.withoutAlias(typeIn(otherNode)));
    if (type === other) return operator.endsWith("=");
    return operator.startsWith("<") ? isSubtype(type, other) : isSubtype(other, type);
  }

  metaclassOf(node: TypeNode): TypeNode {
    return typeNode(metaclassOf(typeIn(node)));
  }

  instanceTypeOf(node: TypeNode): TypeNode {
    return typeNode(instanceTypeOf(typeIn(node)));
  }

  superclassOf(node: TypeNode): TypeNode | undefined {
    const superclass = superclassOf(typeIn(node));
    return superclass && typeNode(superclass);
  }

  relativesOf(node: TypeNode, relation: Relation): TypeNode[] {
    const type = devirtualize(typeIn(node));
    if (relation !== "ancestors") noteFamily(type, relation);
    const found = relatives[relation](type);
    if (relation === "ancestors") return found.map(typeNode);
    const count = this.program.assumed?.typeCount ?? Infinity;
    return found.filter((each) => instanceTypeOf(each).id < count).map(reflectedTypeNode);
  }

  unionMembersOf(node: TypeNode): TypeNode[] {
    return membersOf(typeIn(node)).map(typeNode);
  }

  typeVariablesOf(node: TypeNode): Node[] | undefined {
    const type = typeIn(node);
    if (type.kind === "declared") return type.parameters?.map(({ name }) => identifier(name));
    if (type.kind !== "instance") return undefined;
    const args =
      type.generic === type.table.core.Tuple
        ? type.args
        : type.generic.parameters?.flatMap(({ name }) => typeArgumentOf(type, name) ?? []);
    return args?.map((argument) => (argument.kind === "NumberLiteral" ? argument : typeNode(argument)));
  }

  tupleOf(node: TypeNode): TupleType | undefined {
    return tupleTypeOf(typeIn(node));
  }

  constantNamesOf(node: TypeNode): MacroId[] {
    return [...(namesIn(node) ?? [])].map(([value, named]) => {
      const span = named.kind === "constant" ? named.span : named.spans[0];
      return { kind: "MacroId", value, origin: span && { span, reflected: true } };
    });
  }

  hasConstant(node: TypeNode, name: string): boolean {
    return namesIn(node)?.has(name) ?? false;
  }

  constantOf(node: TypeNode, name: string): Node | undefined {
    const found = namesIn(node)?.get(name);
    if (found) this.program.types.reads?.found(found);
    return found && (found.kind === "constant" ? macroValueOf(found) : typeNode(found));
  }

  methodsOf(node: TypeNode): Def[] {
    noteCopies(typeIn(node));
    return methodsSeenIn(this.program, typeIn(node));
  }

  allMethodsOf(node: TypeNode): Def[] {
    const type = typeIn(node);
    const owners = [type, ...ancestorsOf(type)];
    for (const owner of owners) noteCopies(owner);
    return owners.flatMap((owner) => methodsSeenIn(this.program, owner));
  }

  hasMethod(node: TypeNode, name: string): boolean {
    return hasMethodSeen(this.program, typeIn(node), name);
  }

  overrides(node: TypeNode, other: TypeNode, name: string): boolean {
    const inherited = new Set(overloadsOf(typeIn(other), name));
    return overloadsOf(typeIn(node), name).some((overload) => !inherited.has(overload));
  }

  annotationsOf(node: TypeNode): Annotation[] | undefined {
    const declaration = ownDeclaration(typeIn(node));
    declaration?.table.reads?.content(declaration);
    return declaration?.annotations.map((each) => visibleAnnotation(this.program, each));
  }

  typeOfAnnotation(annotation: Annotation): Type | undefined {
    return this.program.copies.annotationTypes.get(annotation);
  }

  measure(node: TypeNode, what: "size" | "alignment"): number | undefined {
    return (what === "size" ? sizeOf : alignOf)(this.program, typeIn(node));
  }

  canHaveInstanceVariables(node: TypeNode): boolean {
    const type = typeIn(node);
    const form = ownDeclaration(devirtualize(type))?.form;
    return (form === "class" || form === "struct" || form === "module" || form === "top-level") && !isPrimitive(type);
  }

  instanceVariablesOf(node: TypeNode): MetaVar[] {
    noteContents(typeIn(node));
    return instanceVariablesOf(this.program, typeIn(node)).map((each) => visibleVariable(this.program, each));
  }

  classVariablesOf(node: TypeNode): MetaVar[] | undefined {
    const type = typeIn(node);
    if (type.kind === "instance" || type.kind === "union") return undefined;
    noteContents(type);
    return classVariablesOf(this.program, type).map((each) => visibleVariable(this.program, each));
  }

  hasInnerPointers(node: TypeNode): boolean {
    return hasInnerPointers(this.program, typeIn(node));
  }

  private withoutAlias(type: Type): Type {
    return type.kind === "declared" ? followAlias(this.program, type) : type;
  }
}

const relatives: Readonly<Record<Relation, (type: Type) => readonly Type[]>> = {
  ancestors: ancestorsOf,
  subclasses: subclassesOf,
  all_subclasses: allSubclassesOf,
  includers: includersOf,
};

/** A metaclass has none. Nor has a virtual type, which in the compiler shows nothing of its base's body. */
function ownDeclaration(type: Type): DeclaredType | undefined {
  return type.kind === "declared" ? type : type.kind === "instance" ? type.generic : undefined;
}

function namesIn(node: TypeNode): DeclaredType["names"] | undefined {
  const declaration = ownDeclaration(devirtualize(typeIn(node)));
  declaration?.table.reads?.names(declaration);
  return declaration?.names;
}

/** Macro code can tell on which line a variable was declared, and which types its annotations name. */
function noteContents(type: Type): void {
  const { reads } = type.table;
  if (!reads) return;
  const plain = devirtualize(instanceTypeOf(type));
  for (const holder of [plain, ...ancestorsOf(plain)]) reads.content(declarationOf(holder) ?? type.table.core.Union);
}

/** A generic subclass is listed with the instances that exist so far. */
function noteFamily(type: Type, relation: Relation): void {
  const { reads } = type.table;
  const declaration = declarationOf(type);
  if (!reads || !declaration) return;
  reads.family(declaration);
  const visit = ({ subclasses }: DeclaredType): void => {
    for (const each of subclasses) {
      if (each.parameters) reads.listedInstances(each);
      if (relation === "all_subclasses") visit(each);
    }
  };
  if (relation !== "includers") visit(declaration);
}

/** The methods of a subclass include those that calls on its parent have copied into it so far. */
function noteCopies(type: Type): void {
  if (hasParentClass(type)) type.table.reads?.listedMethods(type);
}

function includersOf(type: Type): readonly Type[] {
  const includers = ownDeclaration(type)?.includers ?? [];
  return type.kind === "instance" ? includers.filter((includer) => isSubtype(includer, type)) : includers;
}

function overloadsOf(type: Type, name: string): Method[] {
  type.table.reads?.members(type, name);
  return [type, ...ancestorsOf(type)].flatMap((owner) => sideOf(owner)?.methods.get(name) ?? []);
}
