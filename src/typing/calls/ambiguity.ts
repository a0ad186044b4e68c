// Finds a call whose one argument, a number or a symbol, could be cast to more than one type.

import { tryResolveType } from "../../program/lookup/types.js";
import { autocastTypes, numberKindOf } from "../../program/types/autocast.js";
import { metaclassOf } from "../../program/types/create.js";
import type { Type } from "../../program/types/type.js";
import type { Node } from "../../syntax/nodes.js";
import { ambiguousArgument } from "../errors/simple.js";
import type { Message, Target } from "../model/bodies.js";
import type { Frame } from "../model/frame.js";
import { refuse } from "../model/log.js";
import { isKnown } from "../model/values.js";
import { candidatesOf } from "../overloads/candidates.js";
import { placeArguments } from "../overloads/parameters.js";

export function checkCast(
  frame: Frame,
  { method, self, owner, parameters, constructs }: Target,
  message: Message,
): void {
  const { typing, program } = frame;
  const { name, args, names, nodes } = message;
  const [given] = args;
  if (args.length !== 1 || parameters[0] === given || names.length > 0 || !isKnown(given)) return;
  if (given !== typing.core.Symbol && !numberKindOf(given)) return;
  const rivals = candidatesOf(typing, constructs ? metaclassOf(self) : self, name).filter(
    (each) => each.method.owner === method.owner && placeArguments(each.method.def, message),
  );
  const castsFor = (restriction: Node | undefined): Type[] => {
    const wanted = restriction && tryResolveType({ program, lookup: owner }, restriction);
    return wanted ? autocastTypes(given, nodes[0], wanted) : [];
  };
  if (!castsFor(method.def.args[0]?.restriction).includes(parameters[0] as Type)) return;
  const types = [...new Set(rivals.flatMap((rival) => castsFor(rival.method.def.args[0]?.restriction)))];
  if (types.length > 1) refuse(frame, () => ambiguousArgument(message, method, types));
}
