// Spells out shorthand as simpler nodes. The parts keep their identity, so their macros' steps are filed as usual.

import { libraryIsAtLeast } from "../../macro/values/versions.js";
import type { Span } from "../../source/source.js";
import { makeCall } from "../../syntax/make-call.js";
import type {
  Assign,
  Block,
  Call,
  Case,
  Expressions,
  MultiAssign,
  Node,
  OpAssign,
  Path,
  Select,
} from "../../syntax/nodes.js";
import {
  spellOutAssignment,
  splitComparison,
  type Temporaries,
  unpackParameters,
} from "../../syntax/normalize/shorthand.js";
import type { Frame } from "../model/frame.js";

export type Shorthand = OpAssign | MultiAssign | Case | Select | Block | Call;

export function longFormOf(frame: Frame, node: Shorthand): Node {
  const { longForms, counts } = frame.typing.memos;
  let long = longForms.get(node);
  if (!long) {
    // No program can write a name with a space in it.
    long = spellOut(frame, node, () => ({ kind: "Var", name: `temporary ${counts.temporaries++}`, span: node.span }));
    longForms.set(node, long);
  }
  return long;
}

/** `a < b < c` as two comparisons. Absent for any other call. */
export function comparisonsIn(frame: Frame, call: Call): Node | undefined {
  const { obj, args, name } = call;
  if (obj?.kind !== "Call" || args.length !== 1 || obj.args.length !== 1 || !"<>=!".includes(name[0])) return undefined;
  const long = longFormOf(frame, call);
  return long === call ? undefined : long;
}

export function singleExpression(node: Node): Node {
  return node.kind === "Expressions" && node.expressions.length === 1 ? singleExpression(node.expressions[0]) : node;
}

/** Stands for the missing `else` of a `case ... in`. */
export const UNREACHABLE: Node = { kind: "Primitive", name: "unreachable" };

/** The statements that evaluate the subjects of a `case`, the expressions that then give them, and the tests. */
export interface CaseForm extends Expressions {
  readonly subjects: readonly Node[];
}

function spellOut({ program }: Frame, node: Shorthand, temporary: Temporaries): Node {
  switch (node.kind) {
    case "OpAssign":
      return spellOutAssignment(node, temporary);
    case "Block":
      return unpackParameters(node, temporary);
    case "Call":
      return splitComparison(node, temporary);
    case "MultiAssign":
      return spellOutMultiAssign(node, temporary);
    case "Case":
      return spellOutCase(node, temporary, libraryIsAtLeast(program, 1, 21));
    case "Select":
      return spellOutSelect(node, temporary);
  }
}

function integer(value: number, span?: Span): Node {
  return { kind: "NumberLiteral", value: String(value), numberKind: "i32", span };
}

function spellOutMultiAssign({ targets, values, span }: MultiAssign, temporary: Temporaries): Node {
  const expressions: Node[] = [];
  const held = values.map((value): Node => {
    const target = temporary();
    expressions.push({ kind: "Assign", target, value, span });
    return target;
  });
  const splat = targets.findIndex(({ kind }) => kind === "Splat");
  for (const [index, written] of targets.entries()) {
    const target = written.kind === "Splat" ? written.exp : written;
    if (index === splat && target.kind === "Underscore") continue;
    const fromEnd = index - targets.length;
    const at = splat >= 0 && index > splat ? fromEnd : index;
    let value: Node =
      index === splat
        ? { kind: "TupleLiteral", elements: held.slice(index, held.length + fromEnd + 1) }
        : (held.at(at) as Node);
    if (held.length === 1) {
      const range: Node = { kind: "RangeLiteral", from: integer(index), to: integer(fromEnd), exclusive: false };
      value = makeCall({
        obj: held[0],
        name: "[]",
        args: [index === splat ? range : integer(at, target.span)],
        span: target.span,
      });
    }
    expressions.push(
      target.kind === "Call"
        ? { ...target, name: `${target.name}=`, args: [...target.args, value] }
        : { kind: "Assign", target, value, span },
    );
  }
  return { kind: "Expressions", expressions, span };
}

/** Since 1.21, the body of `when A, B` is typed once for each type. */
function spellOutCase(
  { cond, whens, elseBranch, exhaustive, span }: Case,
  temporary: Temporaries,
  splits: boolean,
): CaseForm {
  const expressions: Node[] = [];
  const parts = cond?.kind === "TupleLiteral" ? cond.elements : cond ? [cond] : [];
  const subjects = parts.map(singleExpression).map((part): Node => {
    if (part.kind === "Var" || part.kind === "InstanceVar") return part;
    const assignment: Assign = part.kind === "Assign" ? part : { kind: "Assign", target: temporary(), value: part };
    expressions.push(assignment);
    return assignment.target;
  });
  const subject: Node | undefined = cond?.kind === "TupleLiteral" ? { ...cond, elements: subjects } : subjects[0];
  let chain: Node = elseBranch ?? (exhaustive ? UNREACHABLE : { kind: "Nop" });
  for (const { conds, body } of whens.toReversed()) {
    const tests = conds.map((pattern) => (subject ? testOf(subject, pattern) : pattern));
    const apart = splits && tests.every(({ kind }) => kind === "IsA");
    for (const test of apart ? tests.reverse() : [balanced("Or", tests)]) {
      chain = { kind: "If", cond: test, thenBranch: body, elseBranch: chain, span };
    }
  }
  return { kind: "Expressions", expressions: [...expressions, chain], subjects, span };
}

/** A list of patterns can be thousands long, and a chain of them would be as deep. */
function balanced(kind: "And" | "Or", tests: readonly Node[]): Node {
  if (tests.length < 2) return tests[0] ?? { kind: "BoolLiteral", value: true };
  const half = tests.length >> 1;
  return { kind, left: balanced(kind, tests.slice(0, half)), right: balanced(kind, tests.slice(half)) };
}

function testOf(subject: Node, pattern: Node): Node {
  const { span } = pattern;
  if (subject.kind === "TupleLiteral" && pattern.kind === "TupleLiteral") {
    const pairs = pattern.elements.map((element, index) => [subject.elements[index] ?? element, element]);
    return balanced(
      "And",
      pairs.filter(([, element]) => element.kind !== "Underscore").map(([part, element]) => testOf(part, element)),
    );
  }
  switch (pattern.kind) {
    case "Underscore":
      return { kind: "BoolLiteral", value: true };
    case "NilLiteral":
      return { kind: "IsA", obj: subject, type: pattern, nilCheck: true, span };
    case "Path":
    case "Generic":
      return { kind: "IsA", obj: subject, type: pattern, span };
    case "Call":
      if (pattern.name === "class" && (pattern.obj?.kind === "Path" || pattern.obj?.kind === "Generic")) {
        return { kind: "IsA", obj: subject, type: { kind: "Metaclass", name: pattern.obj }, span };
      }
  }
  return withSubject(pattern, subject) ?? makeCall({ obj: pattern, name: "===", args: [subject], span });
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

/** Each `when` asks its receiver for an action, and the channel library picks one of them. */
function spellOutSelect({ whens, elseBranch, span }: Select, temporary: Temporaries): Node {
  const picked = temporary();
  const actions: Node[] = [];
  let chain: Node = elseBranch ?? UNREACHABLE;
  for (const { conds, body } of whens.toReversed()) {
    const [cond] = conds;
    const call = cond.kind === "Assign" ? cond.value : cond;
    if (call.kind === "Call") actions.unshift({ ...call, name: call.name.replace(/[?!]?$/, "_select_action$&") });
    const received: Node = {
      kind: "Cast",
      obj: makeCall({ obj: picked, name: "[]", args: [integer(1)] }),
      to: { kind: "TypeOf", expressions: [call] },
    };
    const thenBranch: Node =
      cond.kind === "Assign" ? { kind: "Expressions", expressions: [{ ...cond, value: received }, body] } : body;
    chain = { kind: "If", cond: { kind: "BoolLiteral", value: true }, thenBranch, elseBranch: chain };
  }
  const channel: Path = { kind: "Path", names: ["Channel"], global: true, span };
  const name = elseBranch ? "non_blocking_select" : "select";
  const value = makeCall({ obj: channel, name, args: [{ kind: "TupleLiteral", elements: actions }], span });
  return { kind: "Expressions", expressions: [{ kind: "Assign", target: picked, value }, chain], span };
}
