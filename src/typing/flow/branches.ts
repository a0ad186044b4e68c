// Types code of which one part or another runs: `if`, `unless` and `rescue`.
import type { ExceptionHandler, If, Node, Rescue, Unless } from "../../syntax/nodes.js";
import { typeExpression } from "../expressions/expression.js";
import { declaredValue } from "../expressions/names.js";
import type { Frame, Outcome } from "../state.js";
import { isNever, joinAll, type Value } from "../values.js";
import { typeCondition } from "./conditions.js";
import { storedAs } from "./narrowing.js";

export interface Clause {
  readonly cond: Node;
  readonly body: Node;
}

export function typeIf(frame: Frame, node: If | Unless, needed: boolean): Value {
  if (node.kind === "Unless")
    return typeClauses(frame, [{ cond: node.cond, body: node.elseBranch }], node.thenBranch, needed);
  const clauses: Clause[] = [];
  let rest: Node = node;
  for (; rest.kind === "If"; rest = rest.elseBranch) clauses.push({ cond: rest.cond, body: rest.thenBranch });
  return typeClauses(frame, clauses, rest, needed);
}

/**
 * As in the compiler, a branch that can never run is typed all the same; only the variable that was tested has no
 * type in it. Without `otherwise`, one of the clauses is sure to be taken.
 */
export function typeClauses(
  frame: Frame,
  clauses: readonly Clause[],
  otherwise: Node | undefined,
  needed = true,
): Value {
  const { variables } = frame;
  const start = variables.mark();
  const outcomes: Outcome[] = [];
  // A branch's value also tells whether it returns. In the library, that is worth knowing only after a test of a variable.
  let wanted = needed || !frame.activation?.target.library;
  for (const { cond, body } of clauses) {
    const { whenTrue, whenFalse } = typeCondition(frame, cond);
    const mark = variables.mark();
    variables.apply(whenTrue);
    wanted ||= whenTrue.size + whenFalse.size > 0;
    outcomes.push({ value: typeExpression(frame, body, wanted), changes: variables.changesSince(start) });
    variables.rollBack(mark);
    variables.apply(whenFalse);
  }
  const value = otherwise ? typeExpression(frame, otherwise, wanted) : frame.inference.core.NoReturn;
  outcomes.push({ value, changes: variables.rollBack(start) });
  return settle(frame, outcomes);
}

export function typeHandler(frame: Frame, node: ExceptionHandler): Value {
  const { variables } = frame;
  const start = variables.mark();
  const tried = typeExpression(frame, node.body);
  const interrupted = variables.historySince(start);
  const otherwise = node.elseBranch && typeExpression(frame, node.elseBranch);
  const outcomes: Outcome[] = [
    { value: isNever(tried) ? tried : (otherwise ?? tried), changes: variables.rollBack(start) },
  ];
  for (const rescue of node.rescues ?? []) {
    variables.apply(interrupted);
    if (rescue.name) variables.set(rescue.name, rescued(frame, rescue));
    outcomes.push({ value: typeExpression(frame, rescue.body), changes: variables.rollBack(start) });
  }
  if (node.ensure) {
    const value = frame.inference.core.Nil;
    variables.apply(variables.merge([{ value, changes: interrupted }, ...outcomes]));
    typeExpression(frame, node.ensure, false);
    variables.rollBack(start);
  }
  return settle(frame, outcomes);
}

/** Goes on after any one of these ways. */
export function settle({ variables, inference }: Frame, outcomes: readonly Outcome[]): Value {
  variables.apply(variables.merge(outcomes));
  return joinAll(
    inference.program.types,
    outcomes.map(({ value }) => value),
  );
}

function rescued(frame: Frame, { types }: Rescue): Value {
  const { inference } = frame;
  if (!types) return storedAs(inference, inference.core.Exception);
  return joinAll(
    inference.program.types,
    types.map((type) => declaredValue(frame, type)),
  );
}
