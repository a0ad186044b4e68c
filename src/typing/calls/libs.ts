// Calls the functions of a `lib`. They have no overloads, and convert their arguments.

import { tryResolveType } from "../../program/lookup/types.js";
import { numberKindOf } from "../../program/types/autocast.js";
import { declarationOf } from "../../program/types/create.js";
import type { DeclaredType, Type } from "../../program/types/type.js";
import { membersOf } from "../../program/types/union.js";
import type { Node } from "../../syntax/nodes.js";
import { describeFailedCall, wrongArgument } from "../errors/mismatch.js";
import type { Message } from "../model/bodies.js";
import { giveUp, refuse } from "../model/log.js";
import type { Frame, Typing } from "../model/state.js";
import { isKnown, type Value } from "../model/values.js";
import { candidatesOf } from "../overloads/candidates.js";
import { placeArguments } from "../overloads/parameters.js";
import { isInstanceOf, withoutTypedef } from "../relations/kinds.js";
import { conforms } from "../relations/narrowing.js";
import { storedAs } from "../relations/stored.js";

type Send = (frame: Frame, receiver: Value, name: string, args: readonly Value[], site: Node) => Value;

export function callLib(frame: Frame, lib: DeclaredType, message: Message, send: Send): Value {
  const { typing } = frame;
  const { name, args, names, nodes, site } = message;
  const method = lib.instanceSide.methods.get(name)?.[0];
  const failed = { receiver: lib, lacking: lib, message, locals: [], withScope: undefined };
  const { def } = method ?? {};
  if (!def || (args.length < def.args.length && !placeArguments(def, message))) {
    frame.flow = "may-stop";
    return refuse(frame, () => describeFailedCall(typing, failed));
  }
  for (const [index, value] of args.entries()) {
    const named = names[index - (args.length - names.length)];
    const parameter = named === undefined ? def.args[index] : def.args.find((each) => each.name === named);
    const wanted = typeInLib(frame, lib, parameter?.restriction);
    if (nodes[index]?.kind === "Out" || !isKnown(value) || (wanted && passesToC(typing, value, wanted))) continue;
    const converter = wanted && numberKindOf(withoutTypedef(typing.program, wanted));
    const has = (each: string): boolean =>
      membersOf(value).every((type) => candidatesOf(typing, type, each).length > 0);
    if (converter && membersOf(value).every(numberKindOf)) continue;
    if (converter && has(`to_${converter}!`)) send(frame, value, `to_${converter}!`, [], site);
    else if (has("to_unsafe")) send(frame, value, "to_unsafe", [], site);
    else if (wanted && parameter && value.kind === "declared" && !typing.program.settings.library.builtin)
      refuse(frame, () => wrongArgument(lib, message, index, parameter, [wanted], value, []));
  }
  if (!frame.undo) frame.log.push({ kind: "call", site, name, callees: [] });
  const result = def.returnType ? typeInLib(frame, lib, def.returnType) : typing.core.Nil;
  frame.flow = result === typing.core.NoReturn ? "stops" : "goes-on";
  return result ? storedAs(typing, result) : giveUp(frame, site, "the function's return type is not known");
}

/** The type of a function's parameter, by its position or its name. */
export function libParameterType(frame: Frame, lib: DeclaredType, name: string, at: number | string): Type | undefined {
  const parameters = lib.instanceSide.methods.get(name)?.[0]?.def.args ?? [];
  const parameter = typeof at === "number" ? parameters[at] : parameters.find((each) => each.name === at);
  const type = typeInLib(frame, lib, parameter?.restriction);
  return type && withoutTypedef(frame.program, type);
}

function typeInLib({ program }: Frame, lib: Type, node: Node | undefined): Type | undefined {
  return node && tryResolveType({ program, lookup: lib }, node);
}

function passesToC(typing: Typing, value: Type, declared: Type): boolean {
  const { Nil, Pointer, Proc } = typing.core;
  const wanted = withoutTypedef(typing.program, declared);
  if (conforms(typing, value, wanted)) return true;
  return (
    (isInstanceOf(wanted, Pointer) || isInstanceOf(wanted, Proc)) &&
    (value === Nil || declarationOf(value) === wanted.generic)
  );
}
