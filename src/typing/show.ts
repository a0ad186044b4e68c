// Has all that is in the shown files expanded, once typing is over.

import { addTo } from "../maps.js";
import type { Method } from "../program/types/members.js";
import { displayInitializers, displayMethods, displayUntyped, lookAt } from "./display.js";
import type { Body, Unit } from "./model/bodies.js";
import { asPartOf, runTask } from "./model/schedule.js";
import type { Typing } from "./model/state.js";
import type { CountReached } from "./report/macro-faults.js";
import { mayWarn } from "./report/macro-faults.js";

/** Is told of each unit for which something was displayed, and whether that gave a fault to warn of, and what was skipped. */
export type OnDisplayed = (unit: Unit, warns: boolean, skipped?: readonly Method[]) => void;

/** Gives the bodies that were typed only to be shown, and whose faults are worth a warning. */
export function showFiles(
  typing: Typing,
  reached: Iterable<Body>,
  countReached: CountReached,
  onDisplayed?: OnDisplayed,
): Body[] {
  typing.isFinished = true;
  const anyWarns = (bodies: readonly Body[]): boolean => bodies.some((body) => warns(typing, body));
  const units = new Set<Unit>();
  for (const body of reached) {
    if (!body.log.some((entry) => entry.kind === "untyped" && entry.display)) continue;
    asPartOf(typing, body.unit, () => displayUntyped(typing, body));
    if (body.unit) units.add(body.unit);
  }
  for (const unit of units) onDisplayed?.(unit, anyWarns(unit.bodies));

  const displayed = displayInitializers(typing);
  for (const body of displayed) displayUntyped(typing, body);
  let methods: Map<string, Method[]> | undefined;
  for (const path of new Set([...typing.exact, ...typing.shown])) {
    const count = displayed.length;
    const skipped: Method[] = [];
    const unit = runTask(typing, { kind: "display", path }, () => {
      methods ??= methodsByFile(typing);
      lookAt(typing, path);
      const wanted: Method[] = [];
      // A method that is reached gives no warning, so only its text could be of use.
      for (const method of methods.get(path) ?? [])
        (typing.exact.has(path) || countReached(method) === 0 ? wanted : skipped).push(method);
      const bodies = displayMethods(typing, wanted);
      for (const body of bodies) displayUntyped(typing, body);
      for (const body of bodies) displayed.push(body);
    });
    if (unit) onDisplayed?.(unit, anyWarns(displayed.slice(count)), skipped);
  }
  return displayed;
}

function warns(typing: Typing, { log }: Body): boolean {
  return log.some((entry) => entry.kind === "macro-fault" && mayWarn(typing, entry));
}

function methodsByFile({ program, shown }: Typing): Map<string, Method[]> {
  const methods = new Map<string, Method[]>();
  for (const method of program.methodOf.values()) {
    const file = method.def.span?.source.file ?? "";
    if (shown.has(file)) addTo(methods, file, method);
  }
  return methods;
}
