// Fits a call's arguments to a macro's parameters, and says why when they do not fit.

import { SourceError } from "../../diagnostics/finding.js";
import { didYouMean } from "../../diagnostics/suggest.js";
import { countOf } from "../../diagnostics/words.js";
import type { Span } from "../../source/source.js";
import { cloneNode } from "../../syntax/children.js";
import type { Arg, Call, Macro, Node } from "../../syntax/nodes.js";
import { print } from "../../syntax/print.js";
import { magicValue } from "../values/location.js";
import { NOP, namedTuple, tuple } from "../values/nodes.js";

export function macroAccepts(macro: Macro, call: Call): boolean {
  return findMismatch(macro, call) === undefined;
}

/** The error for a call that none of `macros`, the overloads of its name, accepts. */
export function explainMismatch(macros: readonly Macro[], call: Call): SourceError {
  const reasons = macros.map((macro) => findMismatch(macro, call)?.());
  const notes = macros.map((macro, index) => ({
    message: `${signatureOf(macro)}${macros.length > 1 && reasons[index] ? ` ${reasons[index].problem}` : ""}`,
    span: macro.nameSpan ?? macro.span,
  }));
  const only = reasons.every((reason) => reason?.problem === reasons[0]?.problem) ? reasons.at(-1) : undefined;
  const message = only
    ? `The macro '${call.name}' ${only.problem}.${only.hint ?? ""}`
    : `None of the ${macros.length} macros named '${call.name}' accepts these arguments.`;
  return new SourceError("wrong-macro-arguments", message, only?.span ?? call.nameSpan ?? call.span, notes);
}

export interface Binding {
  readonly parameters: ReadonlyMap<string, Node>;
  /** What the body starts with: the parameters, and each named argument that a double splat took. */
  readonly variables: Map<string, Node>;
}

export function bindArguments(macro: Macro, call: Call): Binding {
  const parameters = new Map<string, Node>();
  const positional = macro.splatIndex ?? macro.args.length;
  macro.args.forEach((parameter, index) => {
    if (index === positional) {
      if (parameter.name) parameters.set(parameter.name, tuple(call.args.slice(index)));
      return;
    }
    const given = index < positional ? call.args[index] : undefined;
    const value = given ?? call.namedArgs?.find(({ name }) => name === parameter.externalName)?.value;
    parameters.set(parameter.name, value ?? defaultOf(parameter, call));
  });
  const extras = call.namedArgs?.filter(({ name }) => !macro.args.some((arg) => arg.externalName === name)) ?? [];
  if (macro.doubleSplat) parameters.set(macro.doubleSplat.name, namedTuple(extras));
  const variables = new Map<string, Node>();
  parameters.forEach((value, name) => void variables.set(name, value));
  for (const { name, value } of extras) variables.set(name, value);
  if (macro.blockArg) {
    parameters.set(macro.blockArg.name, call.block ?? NOP);
    variables.set(macro.blockArg.name, call.block ?? NOP);
  }
  return { parameters, variables };
}

function defaultOf({ defaultValue = NOP }: Arg, call: Call): Node {
  return defaultValue.kind === "MagicConstant" ? magicValue(defaultValue, call.span) : cloneNode(defaultValue);
}

interface Reason {
  /** Completes a sentence whose subject is the macro. */
  readonly problem: string;
  readonly hint?: string;
  readonly span?: Span | undefined;
}

/** Most mismatches only rule out an overload, so the words are put together on demand. */
function findMismatch(macro: Macro, call: Call): (() => Reason) | undefined {
  const { args, splatIndex } = macro;
  const positional = splatIndex ?? args.length;
  const takesRest = splatIndex !== undefined && args[splatIndex].externalName !== "";
  if (!takesRest && call.args.length > positional) return () => tooMany(macro, call, positional);
  const filled = Math.min(positional, call.args.length);
  for (const { name, value, span } of call.namedArgs ?? []) {
    const index = args.findIndex((arg) => arg.externalName === name);
    if (index < 0 && !macro.doubleSplat) {
      const names = args.filter((_, place) => place !== splatIndex).map((arg) => arg.externalName);
      const hint = (): string =>
        didYouMean(name, names) || (takesRest || filled < positional ? declarationHint(name, value) : "");
      return () => ({ problem: `has no parameter named '${name}'`, hint: hint(), span });
    }
    if (index === splatIndex) return () => ({ problem: `cannot take its splat '*${name}' by name`, span });
    if (index >= 0 && index < filled)
      return () => ({ problem: `is given '${name}' both by position and by name`, span });
  }
  const missing = args.filter(
    (arg, index) =>
      index >= filled &&
      index !== splatIndex &&
      !arg.defaultValue &&
      !call.namedArgs?.some(({ name }) => name === arg.externalName),
  );
  if (missing.length === 0) return undefined;
  return () => ({
    problem: `needs an argument for ${missing.map((arg) => `'${arg.externalName || arg.name}'`).join(", ")}`,
  });
}

function declarationHint(name: string, value: Node): string {
  if (value.kind !== "Path" && value.kind !== "Generic") return "";
  return ` A declaration has a space before its colon: '${name} : ${print(value)}'.`;
}

function tooMany(macro: Macro, call: Call, most: number): Reason {
  const bound = macro.args.slice(0, most).some((arg) => arg.defaultValue) ? "at most " : "";
  const noun = macro.splatIndex === undefined && !macro.doubleSplat ? "argument" : "positional argument";
  return { problem: `takes ${bound}${countOf(most, noun)}, but is given ${call.args.length}` };
}

function signatureOf(macro: Macro): string {
  const parameters = macro.args.map((arg, index) => (index === macro.splatIndex ? `*${print(arg)}` : print(arg)));
  if (macro.doubleSplat) parameters.push(`**${macro.doubleSplat.name}`);
  if (macro.blockArg) parameters.push(`&${macro.blockArg.name}`);
  return `macro ${macro.name}${parameters.length > 0 ? `(${parameters.join(", ")})` : ""}`;
}
