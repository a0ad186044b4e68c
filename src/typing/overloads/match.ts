// Holds a call's arguments against one overload.

import { SourceError } from "../../diagnostics/finding.js";
import { remember } from "../../maps.js";
import { lookupPath } from "../../program/lookup/paths.js";
import { resolveType, tryResolveType } from "../../program/lookup/types.js";
import { isUnbound } from "../../program/types/arguments.js";
import { namedTupleOf, tupleOf } from "../../program/types/create.js";
import type { Method } from "../../program/types/members.js";
import type { Type, TypeArgument } from "../../program/types/type.js";
import type { Def, Node } from "../../syntax/nodes.js";
import { takesBlock } from "../../syntax/takes-block.js";
import type { Argument, Message } from "../calls/send.js";
import { isLibraryMethod } from "../calls/user-code.js";
import { isBareGeneric, isOpen, storedAs } from "../flow/narrowing.js";
import type { Inference, Target } from "../state.js";
import { derive, estimate, isExact, isLive, isNever, typeIn, type Value } from "../values.js";
import { autocast } from "./autocast.js";
import type { Candidate } from "./candidates.js";
import { type Matching, restrict } from "./restrictions.js";

export interface Match {
  readonly target: Target;
  /** The part of each argument that fits: the positional ones, then the named ones. */
  readonly fitted: readonly Value[];
  /** Whether it fits depends on a type that is not known exactly. */
  readonly unsure: boolean;
}

/** The parameter that takes each argument, by index; that of the double splat is one past the last. */
export function placeArguments(def: Def, { args, named, block }: Message): number[] | undefined {
  const { args: parameters, splatIndex, doubleSplat } = def;
  if (takesBlock(def) !== (block !== undefined)) return undefined;
  const splat = splatIndex === undefined ? undefined : parameters[splatIndex];
  const positional = splatIndex ?? parameters.length;
  if (args.length > positional && !splat?.name) return undefined;
  if (args.length <= positional && splat?.restriction && splat.restriction.kind !== "Splat") return undefined;
  const places = args.map((_, index) => Math.min(index, positional));
  for (const { name } of named) {
    const index = parameters.findIndex((parameter, at) => parameter.externalName === name && at !== splatIndex);
    if (index < 0 ? !doubleSplat : places.includes(index)) return undefined;
    places.push(index < 0 ? parameters.length : index);
  }
  if (
    doubleSplat?.restriction &&
    doubleSplat.restriction.kind !== "DoubleSplat" &&
    !places.includes(parameters.length)
  ) {
    return undefined;
  }
  const complete = parameters.every(
    ({ defaultValue }, index) => defaultValue || index === splatIndex || places.includes(index),
  );
  return complete ? places : undefined;
}

/** A restriction that names a constant, which the compiler refuses once a call tries the overload. */
function faultInRestrictions({ program }: Inference, { method, owner, parameters }: Target): SourceError | undefined {
  const scope = { program, lookup: owner };
  for (const [index, { restriction }] of method.def.args.entries()) {
    if (restriction?.kind !== "Path" || !parameters[index] || method.def.freeVars?.includes(restriction.names[0] ?? ""))
      continue;
    if (lookupPath(scope, restriction)?.kind !== "constant") continue;
    try {
      resolveType(scope, restriction);
    } catch (error) {
      if (error instanceof SourceError) return error;
      throw error;
    }
  }
  return undefined;
}

export interface Attempt {
  readonly inference: Inference;
  readonly message: Message;
  readonly self: Type;
  /** What the restriction `self` stands for, where that is not the receiver. */
  readonly restrictedSelf?: Type;
  readonly casting: boolean;
}

export function match(attempt: Attempt, candidate: Candidate, places: readonly number[]): Match | undefined {
  const { inference, message, self, casting } = attempt;
  const { def } = candidate.method;
  const matching = startMatching(inference, candidate.method, attempt.restrictedSelf ?? self, candidate.owner);
  const given = [...message.args, ...message.named];
  const fitted: Value[] = [];
  let guessed = false;
  const fit = (argument: Argument, restriction: Node | undefined): Value => {
    const bound = matching.freeVars.size;
    const value = restriction ? fitArgument(matching, argument, restriction, casting) : argument.value;
    guessed ||= matching.freeVars.size > bound && !isExact(argument.value);
    return value;
  };
  for (const [index, argument] of given.entries()) {
    const { restriction } = def.args[places[index] as number] ?? def.doubleSplat ?? {};
    const value = fit(
      argument,
      restriction?.kind === "Splat" || restriction?.kind === "DoubleSplat" ? undefined : restriction,
    );
    if (isNever(value)) return undefined;
    fitted.push(value);
  }
  const parameters = gatherParameters(inference, def, message, places, fitted);
  for (const [index, value] of parameters.entries()) {
    const { restriction } = def.args[index] ?? def.doubleSplat ?? {};
    const spread = restriction?.kind === "Splat" || restriction?.kind === "DoubleSplat";
    if (value && spread && isNever(fit({ value }, restriction.exp))) return undefined;
  }
  const target = internTarget(
    inference,
    candidate,
    candidate.method.owner.form === "file" ? inference.program.types.topLevel : self,
    matching.freeVars,
    parameters,
    guessed,
  );
  if (matching.unsure && !target.library) target.fault ??= faultInRestrictions(inference, target)?.toFinding();
  return { target, fitted, unsure: matching.unsure };
}

export function startMatching(inference: Inference, { def }: Method, self: Type, lookup: Type): Matching {
  return {
    program: inference.program,
    inference,
    lookup,
    self,
    freeVars: new Map(),
    forall: def.freeVars ?? [],
    unsure: false,
  };
}

export function keyOfFreeVars(freeVars: ReadonlyMap<string, TypeArgument>): string {
  let key = "";
  for (const [name, argument] of freeVars) {
    key += argument.kind === "NumberLiteral" ? ` ${name}=${argument.value}` : ` ${name}:${argument.id}`;
  }
  return key;
}

export function internTarget(
  inference: Inference,
  { method, owner, constructs }: Omit<Candidate, "rank" | "own">,
  self: Type,
  freeVars: ReadonlyMap<string, TypeArgument>,
  parameters: readonly (Value | undefined)[],
  guessed: boolean,
): Target {
  const key = `${method.order} ${self.id} ${owner.id} ${parameters.map((value) => value?.id).join()}${keyOfFreeVars(freeVars)}`;
  return remember(inference.memos.targets, key, () => {
    const library = isLibraryMethod(inference, method);
    return { method, self, owner, freeVars, parameters, constructs, guessed, library, activations: new Map() };
  });
}

function fitArgument(matching: Matching, { value, node }: Argument, restriction: Node, casting: boolean): Value {
  const type = typeIn(value);
  if (!isExact(value)) matching.unsure = true;
  if (!type) return assumeFit(matching, value, restriction);
  let kept = restrict(matching, type, restriction);
  if (casting && isNever(kept)) {
    const wanted = tryResolveType(matching, restriction);
    kept = (wanted && autocast(type, node, wanted)) ?? kept;
  }
  return isExact(value) || isNever(kept) ? kept : estimate(kept, value.live);
}

/** In a program that compiles, an argument of unknown type fits the overload that is called. */
function assumeFit(matching: Matching, value: Value, restriction: Node): Value {
  const wanted = tryResolveType(matching, restriction);
  if (!wanted || isUnbound(wanted) || isBareGeneric(wanted)) return value;
  const stored = storedAs(matching.inference, wanted);
  const isLeaf = stored.kind === "declared" && !isOpen(stored);
  return isLeaf && isLive(value) ? stored : estimate(stored, isLive(value));
}

function gatherParameters(
  { program }: Inference,
  def: Def,
  { args, named }: Message,
  places: readonly number[],
  fitted: readonly Value[],
): (Value | undefined)[] {
  const taken = (place: number): Value[] => fitted.filter((_, index) => places[index] === place);
  const parameters = def.args.map((_, index) =>
    index === def.splatIndex
      ? derive(taken(index), (types) => tupleOf(program.types, types))
      : fitted[places.indexOf(index)],
  );
  if (def.doubleSplat) {
    const rest = named.filter((_, index) => places[args.length + index] === def.args.length);
    const keys = rest.map(({ name }) => name);
    const spans = rest.map(({ nameSpan }) => nameSpan);
    parameters.push(derive(taken(def.args.length), (types) => namedTupleOf(program.types, keys, types, spans)));
  }
  return parameters;
}
