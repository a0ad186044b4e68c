// Says which macro call made a declaration.
import { isUserFile } from "../../host/surroundings.js";
import { writtenSpan } from "../../source/places.js";
import type { Span } from "../../source/source.js";
import type { Constant, Method } from "../types/members.js";
import type { DeclaredType } from "../types/type.js";
import type { Program } from "./program.js";
import type { Step } from "./steps.js";

export type Declaration = Method | DeclaredType | Constant;

/** For a type, the place that first opens it. */
export function spanOfDeclaration(declaration: Declaration): Span | undefined {
  if ("def" in declaration) return declaration.def.nameSpan ?? declaration.def.span;
  return declaration.kind === "constant" ? declaration.span : declaration.spans[0];
}

/**
 * Of the macros that generated the text of `span`, the innermost whose call the user wrote, or else the outermost.
 * Inline code counts only when no macro does. Nothing for text in a file, or in the prelude.
 */
export function stepThatMade(program: Program, span: Span | undefined): Step | undefined {
  if (!span?.source.origin) return undefined;
  const chain: Step[] = [];
  for (let step = program.steps.all.findLast(({ source }) => source === span.source); step; step = step.parent) {
    chain.push(step);
  }
  const calls = chain.filter(({ kind }) => kind !== "inline");
  const isUsers = ({ source }: Step): boolean =>
    source.origin?.call !== undefined && isUserFile(program, writtenSpan(source.origin.call).source.file);
  return calls.find(isUsers) ?? calls.at(-1) ?? chain.at(-1);
}

const longestCall = 60;

/** Such as "`getter price`" or "the 'included' hook of Audited", for a message. */
export function describeStep({ kind, name, node, macro }: Step): string {
  if (kind === "hook") return `the '${name}' hook of ${macro?.owner.name}`;
  if (kind !== "call" || !node.span) return `\`${name}\``;
  const [line] = node.span.source.text.slice(node.span.start, node.span.end).split("\n", 1);
  return `\`${line.length > longestCall ? name : line.trimEnd().replace(/,$/, ", …")}\``;
}
