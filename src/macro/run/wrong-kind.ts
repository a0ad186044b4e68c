// Puts a fault in macro code at the call's argument, when that is the wrong kind of node.
import { type Remark, SourceError } from "../../diagnostics/finding.js";
import { liesIn } from "../../diagnostics/pieces.js";
import type { Span } from "../../source/source.js";
import type { Node } from "../../syntax/nodes.js";
import { aKind } from "../values/nodes.js";
import type { Run } from "./run.js";

/** `error` arose at `failed` because `value` is none of `kinds`. It stays there unless `value` is an argument. */
export function blameWrongKind(
  run: Run,
  error: SourceError,
  failed: Span | undefined,
  value: Node,
  kinds: readonly string[],
): SourceError {
  const { call } = run;
  const { span } = value;
  const writable = kinds.filter((kind) => !UNWRITABLE.includes(kind));
  if (!span || writable.length === 0) return new SourceError(error.code, error.message, failed);
  const isArgument = call && [...call.args, ...(call.namedArgs ?? [])].some((arg) => liesIn(span, arg.span));
  if (!isArgument) {
    const isElsewhere = !liesIn(span, run.code.span) && !liesIn(span, call?.span);
    const notes: Remark[] = isElsewhere ? [{ message: `the ${value.kind} is written here`, span }] : [];
    return new SourceError(error.code, error.message, failed, notes);
  }
  // A bare name or an assignment is most often a declaration that lacks its type.
  const isName = value.kind === "Call" || value.kind === "Var" || value.kind === "Assign";
  const likeliest = isName && writable.includes("TypeDeclaration") ? ["TypeDeclaration"] : [];
  const examples = [...new Set([...likeliest, ...writable])].slice(0, MOST_LISTED).map(withExample);
  const last = writable.length > MOST_LISTED ? "one of a few others" : examples.pop();
  const wanted = examples.length > 0 ? `${examples.join(", ")}, or ${last}` : last;
  const advice = likeliest.length > 0 ? " Does it need a type, as in 'name : Type'?" : "";
  const message = `The macro '${call.name}' cannot use ${aKind(value.kind)} here. ${error.message}${advice}`;
  const blamed = new SourceError(error.code, message, span, [
    { message: `this macro code needs ${wanted}`, span: failed },
  ]);
  blamed.focus = span;
  return blamed;
}

/** No argument can be written as one of these. */
const UNWRITABLE: readonly string[] = ["TypeNode", "MetaVar", "MacroId", "Primitive"];

const MOST_LISTED = 5;

const EXAMPLES: Readonly<Record<string, string>> = {
  TypeDeclaration: "name : Type",
  Assign: "name = value",
  StringLiteral: '"text"',
  SymbolLiteral: ":name",
  ArrayLiteral: "[a, b]",
  TupleLiteral: "{a, b}",
  HashLiteral: "{a => b}",
  NamedTupleLiteral: "{a: b}",
  RangeLiteral: "1..3",
};

function withExample(kind: string): string {
  return kind in EXAMPLES ? `${aKind(kind)} such as \`${EXAMPLES[kind]}\`` : aKind(kind);
}
