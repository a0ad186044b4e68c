// Types blocks. A method is typed apart from its block: it offers values to the block, and is given the block's value.
import { isType, tupleOf } from "../../program/types/create.js";
import type { Block, Yield } from "../../syntax/nodes.js";
import { unpack } from "../expressions/assignments.js";
import { typeExpression } from "../expressions/expression.js";
import { elementsOf, typeList } from "../expressions/literals.js";
import { repeat, widen } from "../flow/loops.js";
import { storedAs } from "../flow/narrowing.js";
import { leaveForDisplay, tentatively } from "../macros.js";
import { type Frame, type Inference, isCertain, type Offer, type Outcome, type Target } from "../state.js";
import { derive, doubt, isNever, join, joinAll, typeIn, UNKNOWN, type Value } from "../values.js";
import { activationOf, enter } from "./activations.js";
import { blockSignatureOf } from "./signatures.js";

export interface BlockResult {
  readonly value: Value;
  readonly breaks: readonly Outcome[];
}

/** What a method yields can depend on what the block gave it, so the two are typed in turn until neither changes. */
export function runBlock(
  frame: Frame,
  block: Block | Value,
  targets: readonly Target[],
  isSure: (target: Target) => boolean,
  resultNeeded: boolean,
): BlockResult {
  if (block.kind !== "Block") return { value: resultOfProc(frame, block), breaks: [] };
  const { edges, faults } = frame.body;
  const [edgeCount, faultCount] = [edges.length, faults.length];
  const signatures = targets.map((target) => blockSignatureOf(frame.inference, target));
  const needed = signatures.some(({ output, incidental }) => !output && (resultNeeded || !incidental));
  let result: BlockResult = { value: frame.inference.core.NoReturn, breaks: [] };
  let typedWith: Offer | undefined;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const offers = targets.map((target) => offerOf(frame, target, block, result.value, isSure(target)));
    const offer = joinOffers(
      frame.inference,
      offers.filter((each) => each !== undefined),
    );
    if (!offer) leaveForDisplay(frame, block, (later) => typeUnboundBlock(later, block));
    if (!offer || sameOffers(offer, typedWith)) return result;
    edges.length = edgeCount;
    faults.length = faultCount;
    typedWith = offer;
    const typed = typeBlock(frame, block, offer, needed && !offer.discards);
    // What was typed with no value for the block holds as it is.
    if (offer.discards && round === 0) return { ...typed, value: result.value };
    result = typed;
    if (!needed) result = { ...result, value: UNKNOWN };
  }
  return { ...result, value: doubt(result.value) };
}

/** The block of a call whose method is not known: it may be given anything, or never be typed at all. */
export function typeUnboundBlock(frame: Frame, block: Block): void {
  const offer = { values: block.args.map(() => UNKNOWN), scope: undefined, certain: false };
  takeBreaks(frame, tentatively(frame, (inner) => typeBlock(inner, block, offer, false)).breaks);
}

/** Goes on after a call that may have been left by one of these, and gives what they give. */
export function takeBreaks(frame: Frame, breaks: readonly Outcome[]): Value {
  let value: Value = frame.inference.core.NoReturn;
  for (const outcome of breaks) {
    widen(frame, outcome.changes, false);
    value = join(value, outcome.value);
  }
  return value;
}

export function typeYield(frame: Frame, node: Yield, needed: boolean): Value {
  const { activation, body } = frame;
  const scope = node.scope && typeExpression(frame, node.scope);
  const known = typeList(frame, node.exps);
  const values = known ?? Array<Value>(MOST_SPLATTED).fill(UNKNOWN);
  if (values.some(isNever) || (scope && isNever(scope))) return frame.inference.core.NoReturn;
  const offer = { values, scope, certain: true, discards: !needed };
  body.yields ??= [];
  body.yields.push(isCertain(frame) ? offer : doubtOffer(offer));
  return (needed && activation?.blockValue) || UNKNOWN;
}

export function joinOffers({ core, program }: Inference, offers: readonly Offer[]): Offer | undefined {
  if (offers.length < 2) return offers[0];
  const length = offers.reduce((most, { values }) => Math.max(most, values.length), 0);
  const valuesAt = (index: number): Value[] => offers.map(({ values }) => values[index] ?? core.Nil);
  const scopes = offers.flatMap(({ scope }) => scope ?? []);
  return {
    values: Array.from({ length }, (_, index) => joinAll(program.types, valuesAt(index))),
    scope: scopes.length > 0 ? joinAll(program.types, scopes) : undefined,
    certain: offers.some(({ certain }) => certain),
    discards: offers.every(({ discards }) => discards),
  };
}

const MOST_ROUNDS = 4;

/** Stands in for the length of a splat that is not known. */
const MOST_SPLATTED = 16;

function offerOf(frame: Frame, target: Target, block: Block, blockValue: Value, sure: boolean): Offer | undefined {
  const { inputs, upFront } = blockSignatureOf(frame.inference, target);
  let offer: Offer | undefined = inputs && { values: inputs, scope: undefined, certain: true };
  // A method may yield more values than its signature names.
  const [first] = inputs ?? [];
  const offered = (inputs?.length === 1 && first && elementsOf(frame.inference, first)?.length) || inputs?.length;
  if (!upFront || (!target.method.def.usesBlockArg && block.args.length > (offered ?? 0))) {
    const activation = activationOf(frame, target, blockValue);
    const entered = enter(frame, activation);
    const yielded = activation.offer;
    if (!entered || (!yielded && activation.vague)) {
      offer = {
        values: offered && offered >= block.args.length ? (inputs ?? []) : block.args.map(() => UNKNOWN),
        scope: undefined,
        certain: false,
      };
    } else if (yielded && inputs) {
      const named = inputs.map((input, index) => (typeIn(input) ? input : (yielded.values[index] ?? input)));
      const values = [...named, ...yielded.values.slice(inputs.length)];
      offer = { ...yielded, values, certain: true };
    } else {
      offer = yielded ?? offer;
    }
  }
  return offer && !sure ? doubtOffer(offer) : offer;
}

function doubtOffer({ values, scope, discards }: Offer): Offer {
  return { values: values.map((value) => doubt(value)), scope: scope && doubt(scope), certain: false, discards };
}

function sameOffers(offer: Offer, other: Offer | undefined): boolean {
  if (offer.certain !== other?.certain || offer.scope?.id !== other.scope?.id) return false;
  return (
    offer.values.length === other.values.length && offer.values.every(({ id }, index) => id === other.values[index]?.id)
  );
}

function typeBlock(frame: Frame, block: Block, offer: Offer, needed: boolean): BlockResult {
  const { variables, inference } = frame;
  const { types } = inference.program;
  const withScope = offer.scope ?? frame.withScope;
  let ends: Outcome[] = [];
  let breaks: Outcome[] = [];
  repeat(frame, block, (jumps) => {
    const inner = { ...frame, jumps, withScope, certain: frame.certain && offer.certain };
    bindParameters(inner, block, offer.values);
    const parameters = variables.changesSince(jumps.mark);
    const value = typeExpression(inner, block.body, needed);
    ends = [{ value, changes: variables.rollBack(jumps.mark) }, ...jumps.nexts];
    const seenOutside = ({ value: given, changes }: Outcome): Outcome => {
      const outer = [...changes].filter(([name]) => !parameters.has(name));
      return {
        value: given,
        changes: new Map(offer.certain ? outer : outer.map(([name, held]) => [name, doubt(held)])),
      };
    };
    breaks = jumps.breaks.map(seenOutside);
    return ends.map(seenOutside);
  });
  const joined = (outcomes: Outcome[]): Value =>
    joinAll(
      types,
      outcomes.map(({ value }) => value),
    );
  return { value: joined(ends), breaks };
}

function bindParameters(frame: Frame, { args, splatIndex, unpacks }: Block, offered: readonly Value[]): void {
  const { inference, variables } = frame;
  const [first] = offered;
  const spreads = first && offered.length === 1 && args.length > 1;
  const values = spreads ? (spreadTuple(frame, first, args.length) ?? offered) : offered;
  const extra = splatIndex === undefined ? 0 : values.length - args.length;
  for (const [index, { name }] of args.entries()) {
    const value =
      index === splatIndex
        ? derive(values.slice(index, index + extra + 1), (types) => tupleOf(inference.program.types, types))
        : (values[splatIndex !== undefined && index > splatIndex ? index + extra : index] ?? inference.core.Nil);
    const parts = unpacks?.[index];
    if (parts) unpack(frame, parts.expressions, value);
    else variables.set(name, value);
  }
}

function spreadTuple({ inference }: Frame, value: Value, length: number): Value[] | undefined {
  const type = typeIn(value);
  return !type || type.kind === "union" ? Array<Value>(length).fill(UNKNOWN) : elementsOf(inference, value);
}

function resultOfProc({ inference }: Frame, proc: Value): Value {
  return derive([proc], ([type]) => {
    const result = type?.kind === "instance" && type.generic === inference.core.Proc ? type.args.at(-1) : undefined;
    return result && isType(result) ? storedAs(inference, result) : undefined;
  });
}
