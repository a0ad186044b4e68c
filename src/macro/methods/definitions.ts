// The methods of the nodes that declare something.
import type { ClassDef, ModuleDef, Node, Path } from "../../syntax/nodes.js";
import { arg, group, type MethodGroup, method, named, reader, TEXT } from "../run/method-table.js";
import { identifier, NOP, namedTuple, pastableArray, symbol, tuple } from "../values/nodes.js";
import { int32In } from "../values/numbers.js";
import { annotationMethods } from "./annotated.js";

const GENERIC_ARGS = [named("generic_args", "BoolLiteral")] as const;

export const DEFINITION_GROUPS: readonly MethodGroup[] = [
  group(["Def", "Macro"], {
    name: reader("The name.", (self) => identifier(self.name)),
    args: reader("The parameters, without the double splat and the block's.", (self) => self.args),
    splat_index: reader("The index of the splat parameter, or nil.", (self) => self.splatIndex),
    double_splat: reader("The double splat parameter, or a `Nop`.", (self) => self.doubleSplat ?? NOP),
    block_arg: reader("The block parameter, or a `Nop`.", (self) => self.blockArg ?? NOP),
    body: reader("The body.", (self) => self.body),
    visibility: reader("`:public`, `:protected` or `:private`.", (self) => symbol(self.visibility ?? "public")),
  }),
  group(["Def"], {
    receiver: reader("The `self` of `def self.name`, or a `Nop`.", (self) => self.receiver ?? NOP),
    return_type: reader("The return type, or a `Nop`.", (self) => self.returnType ?? NOP),
    free_vars: reader("The names after `forall`.", (self) => pastableArray(self.freeVars?.map(identifier))),
    "accepts_block?": reader("Whether it yields or has a block parameter.", (self) => self.blockArity !== undefined),
    "abstract?": reader("Whether it is abstract.", (self) => self.abstract ?? false),
    ...annotationMethods((self) => self.annotations),
  }),
  group(["Arg"], {
    name: reader("The name that callers use.", (self) => identifier(self.externalName)),
    internal_name: reader("The name that the body uses.", (self) => identifier(self.name)),
    default_value: reader("The default, or a `Nop`.", (self) => self.defaultValue ?? NOP),
    restriction: reader("The type after the colon, or a `Nop`.", (self) => self.restriction ?? NOP),
    ...annotationMethods((self) => self.annotations),
  }),
  group(["Primitive"], { name: reader("The name in `@[Primitive]`, as a symbol.", (self) => symbol(self.name)) }),
  group(["Annotation"], {
    name: reader("The path of its type.", (self) => self.path),
    "[]": method(
      "The argument at an index or of a name, or nil.",
      [arg("key", "NumberLiteral", ...TEXT)],
      (self, [key]) =>
        key.kind === "NumberLiteral"
          ? self.args.at(int32In(key))
          : self.namedArgs?.find(({ name }) => name === key.value)?.value,
    ),
    args: reader("The positional arguments, as a tuple.", (self) => tuple(self.args.slice())),
    named_args: reader("The named arguments, as a named tuple.", (self) => namedTuple(self.namedArgs ?? [])),
  }),
  group(["ClassDef", "ModuleDef", "EnumDef", "AnnotationDef", "LibDef", "CStructOrUnionDef"], {
    kind: reader("The keyword that opens it.", (self) => {
      if (self.kind === "ClassDef") return identifier(self.struct ? "struct" : "class");
      if (self.kind === "CStructOrUnionDef") return identifier(self.union ? "union" : "struct");
      return identifier(self.kind.replace("Def", "").toLowerCase());
    }),
    name: method(
      "The name with its type parameters; with `generic_args: false`, without them.",
      GENERIC_ARGS,
      (self, [withParameters]) => {
        if (self.kind === "CStructOrUnionDef") return pathOf(self.name);
        return (self.kind === "ClassDef" || self.kind === "ModuleDef") && withParameters?.value !== false
          ? genericName(self)
          : self.name;
      },
    ),
    body: reader("The body.", (self) => {
      if (self.kind !== "EnumDef") return self.kind === "AnnotationDef" ? NOP : self.body;
      return self.members.length > 1 ? { kind: "Expressions", expressions: self.members } : (self.members[0] ?? NOP);
    }),
  }),
  group(["ClassDef", "ModuleDef"], {
    type_vars: reader("The names of the type parameters.", (self) => pastableArray(self.typeVars?.map(identifier))),
    splat_index: reader("The index of the splat type parameter, or nil.", (self) => self.splatIndex),
  }),
  group(["ClassDef"], {
    superclass: reader("The name after `<`, or a `Nop`.", (self) => self.superclass ?? NOP),
    "abstract?": reader("Whether it is abstract.", (self) => self.abstract),
    "struct?": reader("Whether it is a struct.", (self) => self.struct),
  }),
  group(["EnumDef"], { base_type: reader("The type after the colon, or a `Nop`.", (self) => self.baseType ?? NOP) }),
  group(["CStructOrUnionDef"], { "union?": reader("Whether it is a union.", (self) => self.union) }),
  group(["FunDef", "ExternalVar"], {
    name: reader("The name in Crystal.", (self) => identifier(self.name)),
    real_name: reader("The name in C as a string, or a `Nop` if none is given.", (self) =>
      self.realName === undefined || (self.kind === "FunDef" && self.realName === self.name) ? NOP : self.realName,
    ),
  }),
  group(["FunDef"], {
    args: reader("The parameters.", (self) => self.args),
    "variadic?": reader("Whether the parameters end in `...`.", (self) => self.varargs),
    return_type: reader("The return type, or a `Nop`.", (self) => self.returnType ?? NOP),
    body: reader("The body, or a `Nop`.", (self) => self.body ?? NOP),
    "has_body?": reader(
      "Whether it is defined here, rather than declared in a lib.",
      (self) => self.body !== undefined,
    ),
  }),
  group(["ExternalVar"], { type: reader("The type.", (self) => self.typeSpec) }),
  group(["Alias", "TypeDef"], {
    name: reader("The new name, as a path.", (self) =>
      self.kind === "Alias" ? self.name : { ...pathOf(self.name), span: self.nameSpan },
    ),
    type: reader("The type after `=`.", (self) => (self.kind === "Alias" ? self.value : self.typeSpec)),
  }),
  group(["Include", "Extend"], { name: reader("The module's name.", (self) => self.name) }),
  group(["Require"], { path: reader("What is required, as a string.", (self) => self.path) }),
  group(["VisibilityModifier"], {
    visibility: reader("`:protected` or `:private`.", (self) => symbol(self.modifier)),
    exp: reader("What it applies to.", (self) => self.exp),
  }),
];

function pathOf(name: string): Path {
  return { kind: "Path", names: [name], global: false };
}

function genericName({ name, typeVars, splatIndex }: ClassDef | ModuleDef): Node {
  if (!typeVars) return name;
  const parameters = typeVars
    .map(identifier)
    .map((exp, index): Node => (index === splatIndex ? { kind: "Splat", exp } : exp));
  return { kind: "Generic", name, typeVars: parameters };
}
