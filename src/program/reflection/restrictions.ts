// Writes a type as the restriction that the compiler puts on a parameter such as `@name`.

import type { Node, Path } from "../../syntax/nodes.js";
import type { DeclaredType, GenericInstance, Type, TypeArgument } from "../types/type.js";

/** `home` is the type whose method has the parameter. A generic without its arguments has no restriction. */
export function restrictionFor(type: Type, home: DeclaredType): Node | undefined {
  switch (type.kind) {
    case "declared":
      return type.parameters ? undefined : pathTo(type, home);
    case "instance":
      return instanceName(type, home);
    case "virtual":
      return restrictionFor(type.base, home);
    case "parameter": {
      const exp: Path = { kind: "Path", names: [type.name], global: false };
      return type.splat ? { kind: "Splat", exp } : exp;
    }
    case "metaclass": {
      const name = restrictionFor(type.instance, home);
      return name && { kind: "Metaclass", name };
    }
    case "union": {
      const types = type.members.map((member) => restrictionFor(member, home));
      return types.every((member) => member !== undefined) ? { kind: "Union", types } : undefined;
    }
  }
}

const ANYTHING: Node = { kind: "Underscore" };

function instanceName({ generic, args, keys, table }: GenericInstance, home: DeclaredType): Node {
  const nameOf = (arg: TypeArgument): Node =>
    arg.kind === "NumberLiteral" ? arg : (restrictionFor(arg, home) ?? ANYTHING);
  const typeVars = args.map(nameOf);
  if (generic === table.core.Proc) {
    return {
      kind: "ProcNotation",
      inputs: typeVars.slice(0, -1),
      output: args.at(-1) === table.core.Nil ? ANYTHING : typeVars.at(-1),
    };
  }
  const name = pathTo(generic, home);
  if (!keys) return { kind: "Generic", name, typeVars };
  const namedArgs = keys.map((key, index) => ({ kind: "NamedArgument" as const, name: key, value: typeVars[index] }));
  return { kind: "Generic", name, typeVars: [], namedArgs };
}

/** From the top level; but a private type can be named only from the namespace that it shares with `home`. */
function pathTo(type: DeclaredType, home: DeclaredType): Path {
  const chain: DeclaredType[] = [];
  for (let link = type; link.namespace && link.form !== "file"; link = link.namespace) chain.unshift(link);
  const isPrivate = chain.some((link) => link.private);
  const shared = isPrivate
    ? chain.findLastIndex((link) => link !== type && (link === home || link === home.namespace))
    : -1;
  return { kind: "Path", names: chain.slice(shared + 1).map(({ name }) => name), global: !isPrivate };
}
