// Says why a type has no method of some name, and what was likely meant.

import { nearMiss } from "../../diagnostics/suggest.js";
import type { TypeFault } from "../../program/checks/report.js";
import { declarationOf, devirtualize, instanceTypeOf, metaclassOf } from "../../program/types/create.js";
import { ancestorsOf, sideOf } from "../../program/types/hierarchy.js";
import type { MacroDefinition, Method } from "../../program/types/members.js";
import { typeName } from "../../program/types/name.js";
import type { DeclaredType, Type } from "../../program/types/type.js";
import { membersOf } from "../../program/types/union.js";
import { callSiteSpan, placeOf } from "../../source/places.js";
import type { Origin, Span } from "../../source/source.js";
import type { Message } from "../model/bodies.js";
import { nameSpanOf } from "../model/log.js";
import type { Typing } from "../model/state.js";
import type { Value } from "../model/values.js";
import { candidatesOf, lookupChain } from "../overloads/candidates.js";
import { isLibraryMethod, isLibraryType, knowsAllMethods } from "../relations/ownership.js";

export interface FailedCall {
  /** Absent for a call that is written without one. */
  readonly receiver: Type | undefined;
  /** The type, among those that the receiver can be, that has no method for the call. */
  readonly lacking: Type;
  readonly message: Message;
  readonly locals: readonly string[];
  readonly withScope: Value | undefined;
}

/** `holders` are all the types that the call was looked up in. */
export function describeAbsentMethod(
  typing: Typing,
  call: FailedCall,
  holders: readonly Type[],
): TypeFault | undefined {
  const { receiver, lacking, message, locals } = call;
  const { name, args, block, site } = message;
  const find = (type: Type, wanted: string): Method | undefined => candidatesOf(typing, type, wanted)[0]?.method;
  const span = nameSpanOf(site);
  const fault = (text: string, method?: Method): TypeFault => ({
    code: "undefined-method",
    message: text,
    span,
    notes: method
      ? [{ message: `'${method.def.name}' is defined here.`, span: method.def.nameSpan ?? method.def.span }]
      : [],
    uses: [method?.def.span, declarationOf(lacking)?.spans[0]],
  });
  const where = lacking === typing.program.types.topLevel ? "" : ` for ${typeName(lacking)}`;
  const isBare = !receiver && args.length === 0 && !block && site.kind === "Call" && !site.hasParentheses;
  const opening = isBare
    ? `No variable or method is named '${name}'${where.replace("for", "in")}.`
    : `'${name}' is not defined${where}.`;

  const getter = name.endsWith("=") ? find(lacking, name.slice(0, -1)) : undefined;
  const maker = getter && outermostMacroOf(getter.def.span);
  if (getter && maker) return fault(`'${name}' is not defined${where}: ${whyNoSetter(getter, maker)}.`, getter);
  const other = lacking.kind === "metaclass" ? instanceTypeOf(lacking) : metaclassOf(lacking);
  const mirrored = other === lacking ? undefined : find(other, name);
  if (mirrored && !isLibraryType(typing, mirrored.owner)) {
    const kind =
      lacking.kind === "metaclass" ? "an instance method" : `a class method: call it on ${typeName(lacking)}`;
    return fault(`${opening} It is ${kind}.`, mirrored);
  }
  const answering = receiver && membersOf(receiver).find((member) => member !== lacking && find(member, name));
  if (receiver && answering) {
    const reason = lacking === typing.core.Nil ? "can be nil" : `can be ${typeName(lacking)}`;
    const text = `'${name}' is not defined${where}: the receiver is ${typeName(receiver)}, so it ${reason}.`;
    return knowsAllMethods(typing, lacking) || !isLibraryType(typing, answering)
      ? fault(text, find(answering, name))
      : undefined;
  }

  const methods = holders
    .flatMap((holder) => lookupChain(typing, devirtualize(holder)))
    .flatMap((type) => [...(sideOf(type)?.methods.keys() ?? [])]);
  const macros = receiver && receiver.kind !== "metaclass" ? [] : holders.flatMap(macroNamesOf);
  const marked = [`${name}?`, `${name}!`, name.slice(0, -1)].find(
    (each) => /[?!]$/.test(name) !== /[?!]$/.test(each) && methods.includes(each),
  );
  const meant = marked ?? nearMiss(name, [...locals, ...methods, ...macros]);
  const method = meant === undefined ? undefined : holders.map((holder) => find(holder, meant)).find(Boolean);
  if (typing.program.settings.library.builtin) {
    // The prelude lacks some methods of every object and of the top level, so only a slip of the user's own name is certain.
    const isOwn = meant !== undefined && (locals.includes(meant) || (method && !isLibraryMethod(typing, method)));
    if (!isOwn || !(lacking === typing.program.types.topLevel || knowsAllMethods(typing, lacking))) return undefined;
  }
  const found = fault(meant === undefined ? opening : `${opening} Did you mean '${meant}'?`, method);
  const macro = meant === undefined || method ? undefined : holders.flatMap((holder) => macrosNamed(holder, meant))[0];
  return macro ? { ...found, namesMacro: true } : found;
}

function macroNamesOf(holder: Type): string[] {
  return macroHoldersOf(holder).flatMap(({ macros }) => [...macros.keys()]);
}

function macrosNamed(holder: Type, name: string): MacroDefinition[] {
  return macroHoldersOf(holder).flatMap(({ macros }) => macros.get(name) ?? []);
}

function macroHoldersOf(holder: Type): DeclaredType[] {
  const instance = devirtualize(instanceTypeOf(holder));
  return [instance, ...ancestorsOf(instance)].flatMap((type) => declarationOf(type) ?? []);
}

/** The macro call, as it is written in a file, that generated this text. */
function outermostMacroOf(span: Span | undefined): Origin | undefined {
  const origin = span?.source.origin;
  return origin && (outermostMacroOf(origin.call) ?? (origin.kind === "call" ? origin : undefined));
}

function whyNoSetter({ def }: Method, { name, call }: Origin): string {
  const place = call ? ` on line ${placeOf(callSiteSpan(call)).line}` : "";
  if (name === "record") return `'record'${place} makes no setters; 'copy_with' gives a changed copy`;
  const written = `'${name} ${def.name}'${place} makes no setter`;
  return name.includes("getter") ? `${written}; '${name.replace("getter", "property")}' does` : written;
}
