// The results of the methods that the compiler supplies itself.
import { tryResolveType } from "../../program/lookup/types.js";
import { isUnbound } from "../../program/types/arguments.js";
import {
  declarationOf,
  devirtualize,
  instanceTypeOf,
  isType,
  metaclassOf,
  tupleOf,
} from "../../program/types/create.js";
import type { GenericInstance, Type } from "../../program/types/type.js";
import type { Node } from "../../syntax/nodes.js";
import { instanceVariable } from "../expressions/names.js";
import { isBareGeneric, isModule, storedAs, withoutAliases } from "../flow/narrowing.js";
import type { Inference, Target } from "../state.js";
import { UNKNOWN, type Value } from "../values.js";
import type { Message } from "./send.js";

/** For a message that no declared method answers. */
export function builtinResult(
  inference: Inference,
  receiver: Type,
  { name, args, named, block }: Message,
): Value | undefined {
  if (block || named.length > 0) return undefined;
  const declaration = declarationOf(receiver);
  if (declaration?.form === "lib") return libResult(inference, receiver, name);
  if (name === "class" && args.length === 0) return metaclassOf(receiver);
  if (receiver.kind !== "metaclass") {
    if (name === "initialize" && args.length === 0) return inference.core.Nil;
    if (declaration?.extern) return args[0]?.value ?? instanceVariable(inference, receiver, `@${name}`);
    return name === "value" && declaration?.form === "enum" ? declaration.target : undefined;
  }
  const creates = name === "allocate" || (name === "new" && args.length === (declaration?.form === "enum" ? 1 : 0));
  if (!creates || isModule(receiver.instance)) return undefined;
  return isBareGeneric(receiver) ? UNKNOWN : receiver.instance;
}

/** For a method marked `@[Primitive]` whose signature does not tell. */
export function primitiveResult(inference: Inference, { method, self, parameters }: Target): Value | undefined {
  switch (method.primitive) {
    case "class":
      return metaclassOf(self);
    case "allocate":
    case "pointer_malloc":
    case "pointer_new":
    case "slice_literal":
      return isBareGeneric(self) ? UNKNOWN : instanceTypeOf(self);
    case "pointer_set":
      return parameters[0];
    case "proc_call": {
      const result = self.kind === "instance" ? self.args.at(-1) : undefined;
      return result && isType(result) ? storedAs(inference, result) : UNKNOWN;
    }
    default:
      return undefined;
  }
}

/** For a message that the compiler answers itself, ahead of any declared overload. */
export function interceptedResult(inference: Inference, receiver: Type, message: Message): Value | undefined {
  const { name, args } = message;
  if (name !== "new") return indexedElement(inference, receiver, message);
  const type = instanceTypeOf(receiver);
  const fromValue =
    type.kind === "declared" && type.form === "enum" && args.length === 1 && args[0]?.value === type.target;
  return fromValue && type !== receiver ? type : undefined;
}

/** A tuple or a named tuple, or the class of one, that is indexed with a literal gives that element's own type. */
function indexedElement(inference: Inference, receiver: Type, { name, args }: Message): Value | undefined {
  const tuple = instanceTypeOf(receiver);
  const index = args[0]?.node;
  if (tuple.kind !== "instance" || !index || args.length > 1 || (name !== "[]" && name !== "[]?")) return undefined;
  const element = elementAt(tuple, index);
  if (!element) return undefined;
  if (element === "absent") return name === "[]?" ? inference.core.Nil : UNKNOWN;
  return receiver === tuple ? withoutAliases(inference, element) : metaclassOf(devirtualize(element));
}

function elementAt({ generic, args, keys, table }: GenericInstance, index: Node): Type | "absent" | undefined {
  const elements = args.filter(isType);
  if (generic === table.core.NamedTuple) {
    const isKey = index.kind === "SymbolLiteral" || index.kind === "StringLiteral";
    return isKey ? (elements[keys?.indexOf(index.value) ?? -1] ?? "absent") : undefined;
  }
  if (generic !== table.core.Tuple) return undefined;
  if (index.kind === "NumberLiteral") return elements.at(Number(index.value)) ?? "absent";
  if (index.kind !== "RangeLiteral") return undefined;
  const [from, to] = [index.from, index.to].map((end) => (end.kind === "NumberLiteral" ? Number(end.value) : end.kind));
  if ((typeof from === "string" && from !== "Nop") || (typeof to === "string" && to !== "Nop")) return undefined;
  const end = typeof to !== "number" ? undefined : index.exclusive ? to : to + 1 || undefined;
  return tupleOf(table, elements.slice(typeof from === "number" ? from : 0, end));
}

/** A lib's function converts its arguments, so it is found by its name alone. */
function libResult(inference: Inference, lib: Type, name: string): Value | undefined {
  const { def } = declarationOf(lib)?.instanceSide.methods.get(name)?.[0] ?? {};
  if (!def?.returnType) return def && inference.core.Nil;
  const type = tryResolveType({ program: inference.program, lookup: lib }, def.returnType);
  return type && !isUnbound(type) ? storedAs(inference, type) : UNKNOWN;
}
