// Finds all the methods that a call on one type can run: its own, or those of its subclasses or includers.
import { remember } from "../../maps.js";
import { declarationOf, devirtualize, instanceTypeOf, virtualIfNeeded } from "../../program/types/create.js";
import { sideOf } from "../../program/types/hierarchy.js";
import type { Type } from "../../program/types/type.js";
import type { Message } from "../calls/send.js";
import { isModule, subtypesOf } from "../flow/narrowing.js";
import type { Inference, Target } from "../state.js";
import { type Candidate, candidatesOf } from "./candidates.js";
import { type Choice, choose, NO_CHOICE } from "./choose.js";

export interface Resolution {
  readonly targets: readonly Target[];
  /** Those of the targets that the compiler might not choose. */
  readonly unsure: ReadonlySet<Target> | undefined;
}

/** `receiver` is no union. A module stands for its includers, unless it is `self`. */
export function resolve(inference: Inference, receiver: Type, message: Message, isSelf = false): Resolution {
  const { name, args, named, block } = message;
  const { resolutions } = inference.memos;
  const memo = resolutions.get(name) ?? remember(resolutions, name, () => new Map<number | string, Resolution>());
  // Most calls have no arguments, and a number is much the cheaper key.
  let key: number | string = receiver.id * 4 + (isSelf ? 2 : 0) + (block ? 1 : 0);
  for (const { value } of args) key = `${key} ${value.id}`;
  for (const argument of named) key = `${key} ${argument.name}:${argument.value.id}`;
  const plain = memo.get(key) ?? remember(memo, key, () => dispatch(inference, receiver, message, isSelf, false));
  if (plain.targets.length > 0 || args.length + named.length === 0) return plain;
  for (const { node } of [...args, ...named]) {
    key = `${key},${node?.kind === "NumberLiteral" || node?.kind === "SymbolLiteral" ? node.value : ""}`;
  }
  return remember(memo, key, () => dispatch(inference, receiver, message, isSelf, true));
}

/** A call that goes to these candidates only, as `super` does. */
export function resolveAmong(
  inference: Inference,
  self: Type,
  message: Message,
  candidates: readonly Candidate[],
): Resolution {
  const plain = choose({ inference, message, self, casting: false }, candidates);
  return combine([plain.targets.length > 0 ? plain : choose({ inference, message, self, casting: true }, candidates)]);
}

export function forgetMethodsNamed({ memos }: Inference, name: string): void {
  memos.candidates.delete(name);
  memos.resolutions.delete(name);
}

function dispatch(
  inference: Inference,
  receiver: Type,
  message: Message,
  isSelf: boolean,
  casting: boolean,
): Resolution {
  const receivers = isModule(receiver) && !isSelf ? subtypesOf(inference, receiver).map(virtualIfNeeded) : [receiver];
  const choices = receivers.flatMap((self) => {
    const found = onType(inference, self, message, casting);
    return self === receiver ? found : found.map((choice) => ifInstanceExists(inference, self, choice));
  });
  return combine(choices);
}

function onType(inference: Inference, self: Type, message: Message, casting: boolean): Choice[] {
  const inherited = choose({ inference, message, self, casting }, candidatesOf(inference, self, message.name));
  const isAbstract = self.kind !== "metaclass" && declarationOf(self)?.abstract === true;
  const isVirtual = instanceTypeOf(self).kind === "virtual";
  if (!isVirtual && !(isAbstract && inherited.targets.length === 0)) return [inherited];
  if (isTooWide(inference, self)) return [{ ...inherited, sure: false }];
  // A method that reads `@type` is typed again for each subclass.
  const repeated = inherited.targets.some(({ method }) => method.def.macroDef);
  const subtypes = subtypesOf(inference, devirtualize(self));
  const involved = repeated ? subtypes : subtypes.filter((subtype) => definesItself(subtype, message.name));
  const overrides = involved.map((subtype) => {
    const candidates = candidatesOf(inference, subtype, message.name);
    const own = candidates[0]?.own ? candidates.filter((candidate) => candidate.own) : undefined;
    if ((!own && !repeated) || isAbstractLeaf(subtype)) return NO_CHOICE;
    let choice = own ? choose({ inference, message, self: virtualIfNeeded(subtype), casting }, own) : NO_CHOICE;
    if (choice.targets.length === 0 && repeated) {
      choice = choose({ inference, message, self: subtype, restrictedSelf: self, casting }, candidates);
    }
    return ifInstanceExists(inference, subtype, choice);
  });
  return [inherited, ...overrides];
}

/** No variable can have a type such as `Int`, so a value of it is an estimate, and its subclasses are not worth trying. */
function isTooWide({ core }: Inference, type: Type): boolean {
  const base = devirtualize(instanceTypeOf(type));
  return [core.Object, core.Reference, core.Value, core.Struct, core.Number, core.Int, core.Float, core.Enum].some(
    (root) => root === base,
  );
}

function definesItself(type: Type, name: string): boolean {
  const { methods, modules = [] } = sideOf(type) ?? {};
  if (methods?.has(name) || modules.some((module) => definesItself(module, name))) return true;
  return name === "new" && type.kind === "metaclass" && definesItself(type.instance, "initialize");
}

function isAbstractLeaf(type: Type): boolean {
  const declaration = type.kind === "metaclass" ? undefined : declarationOf(type);
  return declaration?.abstract === true && declaration.subclasses.length === 0;
}

/** The compiler dispatches to a generic's instance only if it has met it, and it need not meet all that we do. */
function ifInstanceExists({ constructed }: Inference, type: Type, choice: Choice): Choice {
  const plain = devirtualize(instanceTypeOf(type));
  return plain.kind === "instance" && !constructed.has(plain) ? { ...choice, sure: false } : choice;
}

function combine(choices: readonly Choice[]): Resolution {
  const [only] = choices;
  if (only?.sure && choices.length === 1) return { targets: only.targets, unsure: undefined };
  const targets = [...new Set(choices.flatMap((choice) => choice.targets))];
  const unsure = choices.flatMap((choice) => (choice.sure ? [] : choice.targets));
  return { targets, unsure: unsure.length > 0 ? new Set(unsure) : undefined };
}
