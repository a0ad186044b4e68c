// Copies an overload's body into a branch of the merged method, so that it means there what it meant before.

import type { Span } from "../../source/source.js";
import { walk } from "../../syntax/children.js";
import type { Def, Node } from "../../syntax/nodes.js";
import { print } from "../../syntax/print.js";
import type { Draft } from "./rewrite.js";

/** `renamings` goes from the overload's names for its parameters to the merged method's, which has `locals`. */
export function writeBody(
  draft: Draft,
  def: Def,
  renamings: ReadonlyMap<string, string>,
  locals: ReadonlySet<string>,
): void {
  const span = bodySpan(def);
  if (!span) return;
  walk(def.body, (node) => {
    // What the parser makes of a parameter such as `@name` has no text in the body.
    if (node.kind === "Assign" && node.value.kind === "Var" && (node.span?.start ?? 0) < span.start) {
      draft.add(`${print(node.target)} = ${renamings.get(node.value.name) ?? node.value.name}\n`, node.span);
    }
    return node.kind === "Expressions" || node.kind === "ExceptionHandler";
  });
  if (renamings.size > 0) draft.add(`${[...renamings.keys()].join(", ")} = ${[...renamings.values()].join(", ")}\n`);

  const rescues = hasOwnRescue(def.body);
  if (rescues) draft.add("begin\n");
  let start = span.start;
  for (const end of hiddenCallEnds(def.body, locals)) {
    draft.copy({ ...span, start, end });
    draft.add("()");
    start = end;
  }
  draft.copy({ ...span, start });
  if (rescues) draft.add("\nend");
}

export function localsOf(def: Def): string[] {
  const names: string[] = [];
  walk(def, (node) => {
    if (node.kind === "Var" || node.kind === "Arg" || (node.kind === "Rescue" && node.name))
      names.push(node.name ?? "");
    return true;
  });
  return names;
}

/** What may follow the last node of a heading, up to the body. */
const HEADING_TAIL = /(?:(?:[\s,&]|#.*)*\))*(?:[ \t]+forall[ \t]+\w+(?:[ \t]*,\s*\w+)*)?[\s;]*/y;

/** All between the heading and the `end`, comments too. */
function bodySpan({ span, nameSpan, args, doubleSplat, blockArg, returnType }: Def): Span | undefined {
  if (!span) return undefined;
  const { text } = span.source;
  const parts = [nameSpan, ...[...args, doubleSplat, blockArg, returnType].map((part) => part?.span)];
  const inner = [...args, blockArg].flatMap((arg) => [arg?.restriction?.span, arg?.defaultValue?.span]);
  const tail = new RegExp(HEADING_TAIL);
  tail.lastIndex = Math.max(...[...parts, ...inner].map((part) => part?.end ?? 0));
  tail.test(text);
  const start = tail.lastIndex;
  let end = span.end - "end".length;
  while (end > start && /[\s;]/.test(text[end - 1])) end--;
  return { source: span.source, start, end };
}

function hasOwnRescue(body: Node): boolean {
  const last = body.kind === "Expressions" && !body.keyword ? body.expressions.at(-1) : body;
  return last?.kind === "ExceptionHandler" && last.implicit === true;
}

/** Where a bare call ends that a local variable of the same name would hide. */
function hiddenCallEnds(body: Node, locals: ReadonlySet<string>): number[] {
  const ends: number[] = [];
  walk(body, (node) => {
    const isBare = node.kind === "Call" && !node.obj && !node.hasParentheses && node.args.length === 0;
    if (isBare && node.nameSpan && !node.namedArgs && !node.blockArg && locals.has(node.name))
      ends.push(node.nameSpan.end);
    return true;
  });
  return ends.sort((left, right) => left - right);
}
