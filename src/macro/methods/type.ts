// The methods of a resolved type, and of its variables.

import { hasInnerPointers } from "../../program/layout/index.js";
import { isPrimitive } from "../../program/lookup/constructors.js";
import { macroValueOf } from "../../program/model/constants.js";
import { typeArgumentOf } from "../../program/types/arguments.js";
import { declarationOf, devirtualize, instanceTypeOf, metaclassOf } from "../../program/types/create.js";
import {
  allSubclassesOf,
  ancestorsOf,
  isSubtype,
  sideOf,
  subclassesOf,
  superclassOf,
} from "../../program/types/hierarchy.js";
import type { Method } from "../../program/types/members.js";
import { typeName } from "../../program/types/name.js";
import type { DeclaredType, Type } from "../../program/types/type.js";
import { classVariablesOf, instanceVariablesOf } from "../../program/variables/index.js";
import type { Node, TypeNode } from "../../syntax/nodes.js";
import { fault } from "../faults/errors.js";
import { visibleAnnotation, visibleVariable } from "../reflection/declared.js";
import { hasMethodSeen, methodsSeenIn } from "../reflection/methods-seen.js";
import { type TupleType, tupleTypeOf, withoutAlias } from "../reflection/names.js";
import { identifier, pastableArray, symbol, typeIn, typeNode } from "../values/nodes.js";
import { int32In } from "../values/numbers.js";
import { libraryIsAtLeast } from "../values/versions.js";
import { annotationMethods } from "./annotated.js";
import {
  type Answer,
  arg,
  group,
  type Invocation,
  type MacroMethod,
  type MethodGroup,
  method,
  named,
  reader,
  TEXT,
} from "./table.js";

const NAME = [arg("name", ...TEXT)] as const;

export const TYPE_GROUPS: readonly MethodGroup[] = [
  group(["TypeNode"], {
    name: method(
      "The full name; with `generic_args: false`, without the arguments.",
      [named("generic_args", "BoolLiteral")],
      (self, [withArguments]) => identifier(withArguments?.value === false ? typeName(typeIn(self), false) : self.name),
    ),
    "class?": fact("Whether it is a class.", (type) => formOf(type) === "class"),
    "struct?": fact(
      "Whether it is a struct. Numbers and the other primitive types are not.",
      (type) => formOf(type) === "struct" && !isPrimitive(type),
    ),
    "module?": fact("Whether it is a module.", (type) => formOf(type) === "module" || formOf(type) === "top-level"),
    "union?": fact("Whether it is a union.", (type) => type.kind === "union"),
    "abstract?": fact("Whether it is abstract.", (type) => declarationOf(type)?.abstract ?? false),
    "nilable?": fact("Whether nil is a value of it.", (type, { run }) =>
      isSubtype(type.table.core.Nil, withoutAlias(run, type)),
    ),
    "private?": fact("Whether it is private.", isPrivate),
    "public?": fact("Whether it is not private.", (type) => !isPrivate(type)),
    visibility: fact("`:public` or `:private`.", (type) => symbol(isPrivate(type) ? "private" : "public")),
    resolve: reader("The type itself.", (self) => self),
    "resolve?": reader("The type itself.", (self) => self),
    class: fact("Its metaclass.", (type) => typeNode(metaclassOf(type))),
    instance: fact("The type that a metaclass belongs to; any other type gives itself.", (type) =>
      typeNode(instanceTypeOf(type)),
    ),
    union_types: fact("A union's members; any other type gives an array of itself.", (type) =>
      (type.kind === "union" ? type.members : [type]).map(typeNode),
    ),
    type_vars: fact("The arguments of a generic instance, or the parameter names of a generic type.", (type) =>
      pastableArray(typeVariablesOf(type)),
    ),
    superclass: fact("The superclass, or nil.", (type) => {
      const superclass = superclassOf(type);
      return superclass && typeNode(superclass);
    }),
    ancestors: types("All that it includes or inherits from, the nearest first.", ancestorsOf),
    subclasses: types("The direct subclasses so far.", subclassesOf),
    all_subclasses: types("The subclasses so far, at any depth.", allSubclassesOf),
    includers: types("The types that include this module directly.", includersOf),
    "<": order(
      "Whether it is a subtype of the other, and not the same.",
      (type, other) => type !== other && isSubtype(type, other),
    ),
    "<=": order("Whether it is the other or a subtype of it.", isSubtype),
    ">": order(
      "Whether the other is a subtype of it, and not the same.",
      (type, other) => type !== other && isSubtype(other, type),
    ),
    ">=": order("Whether the other is it or a subtype of it.", (type, other) => isSubtype(other, type)),
    constants: fact("The names of its constants and nested types.", (type) =>
      pastableArray([...namesIn(type).keys()].map(identifier)),
    ),
    "has_constant?": method("Whether it declares that constant or nested type.", NAME, (self, [name]) =>
      namesIn(typeIn(self)).has(name.value),
    ),
    constant: method("The value of that constant, or that nested type, or nil.", NAME, (self, [name]) => {
      const found = namesIn(typeIn(self)).get(name.value);
      return found && (found.kind === "constant" ? macroValueOf(found) : typeNode(found));
    }),
    methods: fact("The methods that it defines itself.", (type, { run }) => methodsSeenIn(run.context.program, type)),
    all_methods: fact("Its own methods, then those of its ancestors.", (type, { run }) =>
      [type, ...ancestorsOf(type)].flatMap((owner) => methodsSeenIn(run.context.program, owner)),
    ),
    "has_method?": method("Whether it or an ancestor defines that method.", NAME, (self, [name], { run }) =>
      hasMethodSeen(run.context.program, typeIn(self), name.value),
    ),
    "overrides?": method(
      "Whether it has a method of that name which `type` does not have.",
      [arg("type", "TypeNode"), ...NAME],
      (self, [other, name]) => {
        const inherited = new Set(overloadsOf(typeIn(other), name.value));
        return overloadsOf(typeIn(self), name.value).some((overload) => !inherited.has(overload));
      },
    ),
    instance_vars: fact("Its instance variables, inherited ones first. Only inside a method.", instanceVariables),
    class_vars: fact("Its class variables; none outside a method.", (type, { run }) =>
      run.context.program.phase === "declaring"
        ? []
        : type.kind === "instance" || type.kind === "union"
          ? pastableArray([])
          : classVariablesOf(run.context.program, type).map((each) => visibleVariable(run.context.program, each)),
    ),
    "has_inner_pointers?": fact(
      "Whether a value of it holds a pointer. Only inside a method.",
      (type, { run, node }) => {
        if (run.context.program.phase === "declaring") throw tooEarly(node.name);
        return hasInnerPointers(run.context.program, type);
      },
    ),
    size: fact(
      "The number of members of a tuple or named tuple type.",
      (type, call) => tupleType(type, call).members.length,
    ),
    keys: fact("The keys of a named tuple type.", (type, call) => {
      const { keys } = tupleType(type, call);
      if (!keys) throw fault("invalid-macro-value", `${typeName(type)} has no 'keys': it is not a named tuple type.`);
      return keys;
    }),
    "[]": method(
      "The member of a tuple type at an index, or of a named tuple type at a symbol or identifier; or nil.",
      [arg("key")],
      (self, [key], call) => {
        const { members, keys } = tupleType(typeIn(self), call);
        const isName = key.kind === "SymbolLiteral" || key.kind === "MacroId";
        const member = keys
          ? isName && members[keys.findIndex(({ value }) => value === key.value)]
          : key.kind === "NumberLiteral" && members.at(int32In(key));
        return member ? typeNode(member) : undefined;
      },
    ),
    ...annotationMethods((self: TypeNode, program) =>
      ownDeclaration(typeIn(self))?.annotations.map((each) => visibleAnnotation(program, each)),
    ),
  }),
  group(["MetaVar"], {
    name: reader("The name, without `@`.", (self) => identifier(self.name)),
    type: reader("The type.", ({ name, type }) => {
      if (!type) throw fault("macro-undecided", `The type of the variable '${name}' could not be inferred.`);
      return type;
    }),
    default_value: reader(
      "The expression that initialises it in the type's body, or nil.",
      (self) => self.defaultValue,
    ),
    "has_default_value?": reader("Whether there is such an expression.", (self) => self.defaultValue !== undefined),
    ...annotationMethods((self) => self.annotations),
  }),
];

function fact(summary: string, read: (type: Type, call: Invocation) => Answer): MacroMethod<TypeNode> {
  return reader(summary, (self, call) => read(typeIn(self), call));
}

function types(summary: string, find: (type: Type) => readonly Type[]): MacroMethod<TypeNode> {
  return fact(summary, (type, { run }) => {
    const found = find(devirtualize(type));
    run.charge(found.length);
    return pastableArray(found.map(typeNode));
  });
}

function order(summary: string, holds: (type: Type, other: Type) => boolean): MacroMethod<TypeNode> {
  return method(summary, [arg("other", "TypeNode")], (self, [other], { run }) =>
    holds(devirtualize(typeIn(self)), devirtualize(withoutAlias(run, typeIn(other)))),
  );
}

/** A metaclass has none. Nor has a virtual type, which in the compiler shows nothing of its base's body. */
function ownDeclaration(type: Type): DeclaredType | undefined {
  return type.kind === "declared" ? type : type.kind === "instance" ? type.generic : undefined;
}

function formOf(type: Type): DeclaredType["form"] | undefined {
  return ownDeclaration(type)?.form;
}

function isPrivate(type: Type): boolean {
  return type.kind === "declared" && type.private;
}

function namesIn(type: Type): DeclaredType["names"] {
  return ownDeclaration(devirtualize(type))?.names ?? new Map();
}

function includersOf(type: Type): readonly Type[] {
  const includers = ownDeclaration(type)?.includers ?? [];
  return type.kind === "instance" ? includers.filter((includer) => isSubtype(includer, type)) : includers;
}

function typeVariablesOf(type: Type): Node[] | undefined {
  if (type.kind === "declared") return type.parameters?.map(({ name }) => identifier(name));
  if (type.kind !== "instance") return undefined;
  const args =
    type.generic === type.table.core.Tuple
      ? type.args
      : type.generic.parameters?.flatMap(({ name }) => typeArgumentOf(type, name) ?? []);
  return args?.map((argument) => (argument.kind === "NumberLiteral" ? argument : typeNode(argument)));
}

function overloadsOf(type: Type, name: string): Method[] {
  return [type, ...ancestorsOf(type)].flatMap((owner) => sideOf(owner)?.methods.get(name) ?? []);
}

function instanceVariables(type: Type, { run, node }: Invocation): Answer {
  const { program } = run.context;
  const form = formOf(devirtualize(type));
  if ((form !== "class" && form !== "struct" && form !== "module" && form !== "top-level") || isPrimitive(type))
    return pastableArray([]);
  if (program.phase === "typing")
    return instanceVariablesOf(program, devirtualize(type)).map((each) => visibleVariable(program, each));
  if (libraryIsAtLeast(program, 1, 16)) throw tooEarly(node.name);
  return [];
}

function tooEarly(name: string): Error {
  const reason = "instance variables are known only after all types are declared";
  return fault(
    "variables-too-early",
    `'${name}' cannot be used here, because ${reason}. Move this macro code into a method.`,
  );
}

function tupleType(type: Type, { node }: Invocation): TupleType {
  const found = tupleTypeOf(instanceTypeOf(type));
  if (!found)
    throw fault(
      "invalid-macro-value",
      `${typeName(type)} has no '${node.name}': it is not a tuple or named tuple type.`,
    );
  return found;
}
