// Reads `case` and `select` as chains of conditions.

import { libraryIsAtLeast } from "../../macro/values/versions.js";
import { remember } from "../../maps.js";
import type { Case, Node, Select, Var } from "../../syntax/nodes.js";
import { typeExpression } from "../expressions/expression.js";
import type { Frame, Outcome } from "../state.js";
import type { Value } from "../values.js";
import { type Clause, settle, typeClauses } from "./branches.js";

export function typeCase(frame: Frame, node: Case): Value {
  const { program, fuel } = frame.inference;
  const { cond, whens, elseBranch, exhaustive } = node;
  const parts = cond?.kind === "TupleLiteral" ? cond.elements : cond ? [cond] : [];
  const subjects = parts.map((part, index) => holdSubject(frame, part, index));
  const subject: Node | undefined = cond?.kind === "TupleLiteral" ? { ...cond, elements: subjects } : subjects[0];
  const clauses = remember(frame.inference.memos.clauses, node, () =>
    whens.flatMap(({ conds, body }): Clause[] => {
      const tests = conds.map((pattern) => (subject ? testOf(subject, pattern) : pattern));
      // Since 1.21, the body of `when A, B` is typed once for each type.
      const splits = tests.length > 1 && tests.every(({ kind }) => kind === "IsA") && libraryIsAtLeast(program, 1, 21);
      if (splits) return tests.map((test) => ({ cond: test, body }));
      return [{ cond: tests.reduce((left, right) => ({ kind: "Or", left, right })), body }];
    }),
  );
  const affordable = fuel > 0 ? clauses : clauses.filter(({ body }, index) => body !== clauses[index - 1]?.body);
  return typeClauses(frame, affordable, elseBranch ?? (exhaustive ? undefined : { kind: "Nop" }));
}

/** The compiler calls another method than the one that a `when` names, so only its operands are certain. */
export function typeSelect(frame: Frame, { whens, elseBranch }: Select): Value {
  const { variables } = frame;
  const mark = variables.mark();
  const outcomes = whens.map(({ conds, body }): Outcome => {
    for (const cond of conds) typeExpression({ ...frame, certain: false }, cond);
    return { value: typeExpression(frame, body), changes: variables.rollBack(mark) };
  });
  if (elseBranch) outcomes.push({ value: typeExpression(frame, elseBranch), changes: variables.rollBack(mark) });
  return settle(frame, outcomes);
}

/** The variable that the patterns test. A made-up one has a name that no program can write. */
function holdSubject(frame: Frame, node: Node, index: number): Var {
  const value = typeExpression(frame, node);
  const written = node.kind === "Assign" ? node.target : node;
  if (written.kind === "Var") return written;
  const name = `case ${index} ${node.span?.start}`;
  frame.variables.set(name, value);
  return { kind: "Var", name };
}

function testOf(subject: Node, pattern: Node): Node {
  if (subject.kind === "TupleLiteral" && pattern.kind === "TupleLiteral") {
    const tests = subject.elements.map((element, index) => testOf(element, pattern.elements[index] ?? element));
    return tests.reduce((left, right) => ({ kind: "And", left, right }), { kind: "BoolLiteral", value: true });
  }
  switch (pattern.kind) {
    case "Underscore":
      return { kind: "BoolLiteral", value: true };
    case "NilLiteral":
      return { kind: "IsA", obj: subject, type: pattern, nilCheck: true };
    case "Path":
    case "Generic":
      return { kind: "IsA", obj: subject, type: pattern };
    case "Call":
      if (pattern.name === "class" && (pattern.obj?.kind === "Path" || pattern.obj?.kind === "Generic")) {
        return { kind: "IsA", obj: subject, type: { kind: "Metaclass", name: pattern.obj } };
      }
  }
  return (
    withSubject(pattern, subject) ?? { kind: "Call", obj: pattern, name: "===", args: [subject], span: pattern.span }
  );
}

/** A pattern such as `.empty?`, with its receiver put in. */
function withSubject(pattern: Node, subject: Node): Node | undefined {
  if (pattern.kind === "ImplicitObj") return subject;
  if (pattern.kind === "Not") {
    const exp = withSubject(pattern.exp, subject);
    return exp && { ...pattern, exp };
  }
  const obj = "obj" in pattern && pattern.obj ? withSubject(pattern.obj, subject) : undefined;
  return obj && ({ ...pattern, obj } as Node);
}
