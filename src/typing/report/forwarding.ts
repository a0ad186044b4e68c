// Moves a fault to the user's call, when a library's generated method only passed on what that call gave it.

import { isUserFile } from "../../host/surroundings.js";
import type { TypeFault } from "../../program/checks/report.js";
import { isType } from "../../program/types/create.js";
import type { Type } from "../../program/types/type.js";
import { writtenSpan } from "../../source/places.js";
import type { Span } from "../../source/source.js";
import type { Target } from "../model/bodies.js";
import { nameSpanOf } from "../model/log.js";
import type { Typing } from "../model/state.js";
import { isInstanceOf } from "../relations/kinds.js";
import type { Way } from "./ways.js";

/** `way` leads to the body that has the fault. Gives the fault at the call, and the way to that call. */
export function blameCaller(typing: Typing, fault: TypeFault, way: Way): [TypeFault, Way] {
  const { passed } = fault;
  const isUsers = (span: Span | undefined): boolean =>
    span !== undefined && isUserFile(typing.program, writtenSpan(span).source.file);
  if (!passed) return [fault, way];
  let isGenerated = false;
  for (let step = way; step.call && step.before && step.body.target; step = step.before) {
    const { target } = step.body;
    const { def } = target.method;
    const isPassedOn = passed === "arguments" ? target.self === way.body.self : takesAnything(typing, target, passed);
    if (!isPassedOn || isUsers(def.span && { ...def.span, end: def.span.start + 1 })) break;
    isGenerated ||= def.span?.source.origin !== undefined;
    const { site, name } = step.call;
    if (!isUsers(site.span)) continue;
    if (!isGenerated) break;
    const note = { message: `'${name}' passes on what it is given, to this call`, span: fault.span, traced: false };
    return [{ ...fault, span: nameSpanOf(site), focus: undefined, notes: [note, ...(fault.notes ?? [])] }, step.before];
  }
  return [fault, way];
}

/** Whether a value of the type came in through a parameter that the macro did not restrict. */
function takesAnything({ core }: Typing, { method: { def }, parameters }: Target, type: Type): boolean {
  return parameters.some((value, index) => {
    if (!value || (def.span?.source.origin && (def.args[index] ?? def.doubleSplat).restriction)) return false;
    const isSplat = isInstanceOf(value, core.Tuple) || isInstanceOf(value, core.NamedTuple);
    return value === type || (isSplat && value.args.filter(isType).includes(type));
  });
}
