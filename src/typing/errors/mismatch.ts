// Says why a call fits none of the overloads that have its name.

import { didYouMean } from "../../diagnostics/suggest.js";
import type { TypeFault } from "../../program/checks/report.js";
import { tryResolveType } from "../../program/lookup/types.js";
import { autocastTypes } from "../../program/types/autocast.js";
import type { Method } from "../../program/types/members.js";
import { typeName } from "../../program/types/name.js";
import type { Type } from "../../program/types/type.js";
import type { Span } from "../../source/source.js";
import type { Arg, Def } from "../../syntax/nodes.js";
import { print } from "../../syntax/print.js";
import type { Candidate, Message } from "../model/bodies.js";
import { nameSpanOf } from "../model/log.js";
import type { Typing } from "../model/state.js";
import { isKnown, UNKNOWN } from "../model/values.js";
import { candidatesOf } from "../overloads/candidates.js";
import { placeArguments, restrictionOf } from "../overloads/parameters.js";
import { restrict, startMatching } from "../overloads/restrictions.js";
import { isLibraryMethod, knowsAllMethods, topLevelScopesOf } from "../relations/ownership.js";
import { describeAbsentMethod, type FailedCall } from "./absent-method.js";

export function describeFailedCall(typing: Typing, call: FailedCall): TypeFault | undefined {
  const { receiver, lacking, message, withScope } = call;
  const outer = receiver ? [] : topLevelScopesOf(typing.program, message.site.span);
  const holders = [
    ...new Set([...(!receiver && withScope && isKnown(withScope) ? [withScope] : []), lacking, ...outer]),
  ];
  const candidates = holders.flatMap((holder) => candidatesOf(typing, holder, message.name));
  if (candidates.length === 0) return describeAbsentMethod(typing, call, holders);
  const concrete = candidates.filter(({ method }) => !method.def.abstract);
  // An abstract method that is not implemented is reported where the type is declared.
  if (concrete.length === 0 && candidates.some(({ method }) => placeArguments(method.def, message))) return undefined;
  const { builtin } = typing.program.settings.library;
  if (builtin && candidates.some(({ method }) => isLibraryMethod(typing, method))) return undefined;
  if (builtin && lacking !== typing.program.types.topLevel && !knowsAllMethods(typing, lacking)) return undefined;
  return describeMismatch(typing, lacking, message, concrete.length > 0 ? concrete : candidates);
}

export function noOverridden(
  typing: Typing,
  message: Message,
  { def, owner }: Method,
  candidates: readonly Candidate[],
): TypeFault | undefined {
  if (!knowsAllMethods(typing, owner) || (typing.program.settings.library.builtin && candidates.length === 0))
    return undefined;
  if (candidates.length > 0) return describeMismatch(typing, owner, message, candidates);
  const text =
    message.name === "super" ? `No ancestor of ${typeName(owner)} has a method` : "There is no earlier method";
  return {
    code: "undefined-method",
    message: `${text} '${def.name}' for '${message.name}' to call.`,
    span: nameSpanOf(message.site),
  };
}

export function wrongArgument(
  message: Message,
  index: number,
  parameter: Arg,
  wanted: readonly string[],
  given: Type,
  candidates: readonly Candidate[],
): TypeFault {
  const { name, nodes } = message;
  const subject = /\w=$/.test(name)
    ? `The value for '${name}'`
    : `The argument '${parameter.externalName || parameter.name}' of '${name}'`;
  const text = `${subject} must be ${wanted.join(" or ")}, but it is ${typeName(given)}.`;
  return faultOf("no-overload", text, message, candidates, nodes[index]?.span);
}

function describeMismatch(typing: Typing, self: Type, message: Message, candidates: readonly Candidate[]): TypeFault {
  const shaped = candidates.filter(({ method }) => placeArguments(method.def, message));
  if (shaped.length === 0) return describeShape(message, candidates);
  for (const [index, given] of message.args.entries()) {
    if (!isKnown(given)) continue;
    const refusals = shaped.map((candidate) => refusalOf(typing, self, message, candidate, index));
    const [first] = refusals;
    if (!first || refusals.includes(undefined)) continue;
    const wanted = [...new Set(refusals.map((refusal) => refusal?.wanted ?? ""))];
    if (wanted.length <= MOST_LISTED) return wrongArgument(message, index, first.parameter, wanted, given, shaped);
  }
  const types = message.args.map((value) => (isKnown(value) ? typeName(value) : "?")).join(", ");
  return faultOf(
    "no-overload",
    `No overload of '${message.name}' for ${typeName(self)} takes (${types}).`,
    message,
    shaped,
  );
}

const MOST_LISTED = 4;

function refusalOf(
  typing: Typing,
  self: Type,
  message: Message,
  { method, owner }: Candidate,
  index: number,
): { parameter: Arg; wanted: string } | undefined {
  const place = placeArguments(method.def, message)?.[index] as number;
  const restriction = restrictionOf(typing, method, owner, place);
  const given = message.args[index] as Type;
  if (!restriction || restriction.kind === "Splat" || restriction.kind === "DoubleSplat") return undefined;
  const matching = startMatching(typing, method, self, owner);
  if (restrict(matching, given, restriction) === given) return undefined;
  const wanted = tryResolveType(matching, restriction);
  if (wanted && autocastTypes(given, message.nodes[index], wanted).length > 0) return undefined;
  return {
    parameter: method.def.args[place] ?? method.def.doubleSplat,
    wanted: wanted ? typeName(wanted) : print(restriction),
  };
}

/** No overload takes this many arguments, these names, or this block. */
function describeShape(message: Message, candidates: readonly Candidate[]): TypeFault {
  const { name, args, names, block, site } = message;
  const fault = (text: string, span?: Span): TypeFault => faultOf("wrong-arguments", text, message, candidates, span);
  const flipped = { ...message, block: block ? undefined : UNKNOWN };
  if (candidates.some(({ method }) => placeArguments(method.def, flipped)))
    return fault(block ? `'${name}' takes no block.` : `'${name}' needs a block.`);
  const defs = candidates.map(({ method }) => method.def);
  const known = defs.flatMap((def) => def.args.map(({ externalName }) => externalName));
  const strange = defs.some((def) => def.doubleSplat) ? undefined : names.find((each) => !known.includes(each));
  if (strange !== undefined) {
    const span = site.kind === "Call" ? site.namedArgs?.find((each) => each.name === strange)?.span : undefined;
    return fault(`'${name}' has no parameter named '${strange}'.${didYouMean(strange, known)}`, span);
  }
  const given = args.length - names.length;
  const roomy = defs.filter(
    (def) => given <= (def.splatIndex ?? def.args.length) || def.args[def.splatIndex ?? -1]?.name,
  );
  const [missing] = roomy
    .map((def) => def.args.filter((arg, index) => isMissing(def, arg, index, given, names)))
    .sort((left, right) => left.length - right.length);
  if (missing?.length) {
    const list = missing.map((arg) => `'${arg.externalName || arg.name}'`).join(", ");
    return fault(`This call of '${name}' lacks the argument${missing.length > 1 ? "s" : ""} ${list}.`);
  }
  if (roomy.length > 0) return fault(`No overload of '${name}' takes these arguments.`);
  const most = Math.max(...defs.map((def) => def.splatIndex ?? def.args.length));
  return fault(`'${name}' takes ${most === 0 ? "no arguments" : `at most ${most}`}, but it is given ${given}.`);
}

function isMissing({ splatIndex }: Def, arg: Arg, index: number, given: number, names: readonly string[]): boolean {
  const isPassed = index < Math.min(given, splatIndex ?? given) || names.includes(arg.externalName);
  return !isPassed && !arg.defaultValue && index !== splatIndex;
}

function faultOf(
  code: TypeFault["code"],
  text: string,
  { site }: Message,
  candidates: readonly Candidate[],
  span?: Span,
): TypeFault {
  const defs = candidates.map(({ method }) => method.def).filter((def) => def.span);
  const notes = defs
    .slice(0, MOST_LISTED)
    .map((def) => ({ message: `There is '${signatureOf(def)}'.`, span: def.nameSpan ?? def.span }));
  return { code, message: text, span: span ?? nameSpanOf(site), notes, uses: defs.map((def) => def.span) };
}

function signatureOf(def: Def): string {
  return print({ ...def, body: { kind: "Nop" } }).split("\n")[0];
}
