// Types code that may run many times, again and again until its variables' types stop growing; and the jumps out of it.
import type { Break, Next, Node, Return, Until, While } from "../../syntax/nodes.js";
import { typeExpression } from "../expressions/expression.js";
import type { Frame, Jumps, Outcome } from "../state.js";
import { isNever, join, UNKNOWN, type Value } from "../values.js";
import { settle } from "./branches.js";
import { typeCondition } from "./conditions.js";
import type { Changes } from "./variables.js";

/** After this many rounds, a variable whose type still grows is unknown. */
const MOST_ROUNDS = 6;

export function typeWhile(frame: Frame, node: While | Until): Value {
  const { variables, inference } = frame;
  let exits: Outcome[] = [];
  repeat(frame, node, (jumps) => {
    const inner = { ...frame, jumps };
    const { whenTrue, whenFalse } = typeCondition(inner, node.cond);
    const [goOn, stop] = node.kind === "While" ? [whenTrue, whenFalse] : [whenFalse, whenTrue];
    const tested = variables.mark();
    variables.apply(stop);
    const ended = {
      value: isEndless(node) ? inference.core.NoReturn : inference.core.Nil,
      changes: variables.changesSince(jumps.mark),
    };
    variables.rollBack(tested);
    variables.apply(goOn);
    const value = typeExpression(inner, node.body, false);
    const changes = variables.rollBack(jumps.mark);
    const rounds = [{ value, changes }, ...jumps.nexts];
    // What the body is the first to assign is still there when the condition ends the loop.
    const fresh = new Map([...changes].filter(([name]) => !variables.get(name) && !ended.changes.has(name)));
    exits = [ended, { value: ended.value, changes: new Map([...fresh, ...ended.changes]) }, ...jumps.breaks];
    return rounds;
  });
  return settle(frame, exits);
}

/** `round` types the code once, undoes what it assigned, and gives the ways that lead to the next round. */
export function repeat(frame: Frame, node: Node, round: (jumps: Jumps) => readonly Outcome[]): void {
  const { variables, body, inference } = frame;
  const start = variables.mark();
  const carried = body.carried?.get(node);
  if (carried) widen(frame, carried, false);
  const { edges, faults } = body;
  const [edgeCount, faultCount] = [edges.length, faults.length];
  for (let count = 1; ; count++) {
    let grew = false;
    for (const { value, changes } of round({ mark: variables.mark(), breaks: [], nexts: [] })) {
      if (!isNever(value) && widen(frame, changes, count >= MOST_ROUNDS || inference.fuel < 0)) grew = true;
    }
    if (!grew) return;
    body.carried ??= new Map();
    body.carried.set(node, variables.changesSince(start));
    edges.length = edgeCount;
    faults.length = faultCount;
  }
}

export function typeJump(frame: Frame, node: Return | Break | Next): Value {
  const { core } = frame.inference;
  const { jumps, variables, returned } = frame;
  const value = node.exp ? typeExpression(frame, node.exp) : core.Nil;
  if (node.kind === "Return" || !jumps) {
    returned.push(value);
  } else {
    (node.kind === "Break" ? jumps.breaks : jumps.nexts).push({ value, changes: variables.changesSince(jumps.mark) });
  }
  return core.NoReturn;
}

/** Lets the variables that exist hold these values too, and tells whether any type grew. */
export function widen({ variables }: Frame, changes: Changes, giveUp: boolean): boolean {
  let grew = false;
  for (const [name, value] of changes) {
    const before = variables.get(name);
    const after = before && join(before, value);
    if (!after || after.id === before.id) continue;
    variables.set(name, giveUp ? UNKNOWN : after);
    grew = true;
  }
  return grew;
}

function isEndless({ kind, cond }: While | Until): boolean {
  const test = cond.kind === "Expressions" && cond.expressions.length === 1 ? cond.expressions[0] : cond;
  return test?.kind === "BoolLiteral" && test.value === (kind === "While");
}
