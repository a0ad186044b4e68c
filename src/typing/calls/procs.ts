// Types proc literals and pointers to methods.
import { instantiate } from "../../program/types/create.js";
import type { Arg, Node, ProcLiteral, ProcPointer } from "../../syntax/nodes.js";
import { typeExpression } from "../expressions/expression.js";
import { declaredValue } from "../expressions/names.js";
import { repeat } from "../flow/loops.js";
import type { Frame } from "../state.js";
import { derive, estimate, isNever, joinAll, UNKNOWN, type Value } from "../values.js";

export function typeProcLiteral(frame: Frame, node: ProcLiteral): Value {
  const { args, body, returnType } = node.def;
  return typeProc(frame, node, args, body, returnType);
}

/** `->receiver.name(Type)` is the proc that makes that call. */
export function typeProcPointer(frame: Frame, node: ProcPointer): Value {
  const { obj, name, global, span } = node;
  const parameters = node.args.map(
    (restriction, index): Arg => ({ kind: "Arg", name: `argument ${index}`, externalName: "", restriction }),
  );
  const args = parameters.map((parameter): Node => ({ kind: "Var", name: parameter.name }));
  return typeProc(
    frame,
    node,
    parameters,
    { kind: "Call", obj, name, args, global, span, hasParentheses: true },
    undefined,
  );
}

export function typeProc(
  frame: Frame,
  node: Node,
  parameters: readonly Arg[],
  body: Node,
  returnType: Node | undefined,
): Value {
  const { variables, inference } = frame;
  const inputs = parameters.map(({ restriction }) => (restriction ? declaredValue(frame, restriction) : UNKNOWN));
  const returned: Value[] = [];
  repeat(frame, node, ({ mark }) => {
    for (const [index, { name }] of parameters.entries()) variables.set(name, inputs[index] as Value);
    const value = typeExpression({ ...frame, returned, jumps: undefined }, body, !returnType);
    returned.push(value);
    const changes = [...variables.rollBack(mark)].filter(
      ([name]) => !parameters.some((parameter) => parameter.name === name),
    );
    return [{ value: inference.core.Nil, changes: new Map(changes) }];
  });
  const output = returnType ? declaredValue(frame, returnType) : joinAll(inference.program.types, returned);
  // A proc that never returns is a value all the same.
  if (isNever(output)) return estimate(undefined);
  return derive([...inputs, output], (types) => instantiate(inference.core.Proc, types));
}
