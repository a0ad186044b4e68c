// A generic instance's arguments, and types that mention parameters.
import { instantiate, isType, metaclassOf, tupleOf, virtualOf } from "./create.js";
import type { GenericInstance, Type, TypeArgument } from "./type.js";
import { mergeTypes } from "./union.js";

/** What a parameter stands for: a tuple for a splat, and for a named tuple's `T` the named tuple itself. */
export function typeArgumentOf(instance: GenericInstance, name: string): TypeArgument | undefined {
  const { generic, args, table } = instance;
  const parameters = generic.parameters ?? [];
  const index = parameters.findIndex((parameter) => parameter.name === name);
  if (index < 0) return undefined;
  if (generic === table.core.NamedTuple) return instance;
  const splatIndex = parameters.findIndex((parameter) => parameter.splat);
  if (splatIndex < 0 || index < splatIndex) return args[index];
  const extra = args.length - parameters.length;
  return index === splatIndex ? tupleOf(table, args.slice(index, index + extra + 1)) : args[index + extra];
}

/** Fills in the instance's arguments wherever `type` mentions its generic's parameters. */
export function substitute(type: Type, instance: GenericInstance): Type {
  switch (type.kind) {
    case "declared":
      return type;
    case "parameter": {
      const argument = type.owner === instance.generic ? typeArgumentOf(instance, type.name) : undefined;
      return argument && isType(argument) ? argument : type;
    }
    case "instance":
      return isUnbound(type) ? instantiate(type.generic, substituteAll(type.args, instance), type.keys) : type;
    case "union":
      return isUnbound(type) ? mergeTypes(type.table, substituteAll(type.members, instance).filter(isType)) : type;
    case "metaclass":
      return metaclassOf(substitute(type.instance, instance));
    case "virtual":
      return virtualOf(substitute(type.base, instance));
  }
}

/** Whether the type mentions a parameter. */
export function isUnbound(type: TypeArgument): boolean {
  switch (type.kind) {
    case "parameter":
      return true;
    case "instance":
      return type.args.some(isUnbound);
    case "union":
      return type.members.some(isUnbound);
    case "metaclass":
      return isUnbound(type.instance);
    case "virtual":
      return isUnbound(type.base);
    case "declared":
    case "NumberLiteral":
      return false;
  }
}

/** In a list, a splat parameter stands for its elements; `T` unsplatted is written as the tuple of `*T`. */
function substituteAll(list: readonly TypeArgument[], instance: GenericInstance): TypeArgument[] {
  return list.flatMap((item): readonly TypeArgument[] => {
    if (item.kind !== "parameter") return [isType(item) ? substitute(item, instance) : item];
    const argument = item.owner === instance.generic ? typeArgumentOf(instance, item.name) : undefined;
    return item.splat && argument?.kind === "instance" ? argument.args : [argument ?? item];
  });
}
