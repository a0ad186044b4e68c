// Decides when a method's body is typed, and types recursive methods again until their results stop changing.
import { isSubtype } from "../../program/types/hierarchy.js";
import type { Activation, Body, Inference, Offer } from "../state.js";
import { doubt, isExact, isNever, typeIn, UNKNOWN, type Value } from "../values.js";
import { joinOffers } from "./blocks.js";
import { typeMethodBody } from "./method-body.js";
import { learnFrom } from "./relevance.js";

/** Types a body for the first time: at once, unless calls are nested too deeply. */
export function schedule(inference: Inference, activation: Activation): void {
  if (inference.nesting >= MOST_NESTED) {
    activation.state = "deferred";
    inference.deferred.push(activation);
    return;
  }
  run(inference, activation);
  if (inference.nesting === 0) runDeferred(inference);
}

/** Types these methods again, and then those callers whose callee's result has changed. */
export function retype(inference: Inference, activations: Iterable<Activation>): void {
  for (const target of inference.memos.targets.values()) {
    for (const caller of target.activations.values()) {
      for (const { to } of caller.display ? [] : caller.edges) {
        if (isActivation(to) && !isSettled(to)) to.readers = (to.readers ?? new Set()).add(caller);
      }
    }
  }
  for (const activation of activations) run(inference, activation);
  runDeferred(inference);
}

/** Whether the signature alone gives the result. */
export function isSettled({ declared, target }: Activation): boolean {
  return declared !== undefined && (isExact(declared) || target.constructs);
}

/** Calls nest this deeply on the JavaScript stack. Deeper ones wait, and their callers are typed again afterwards. */
const MOST_NESTED = 60;

/** A recursive method whose result changes more often than this has an unknown one. */
const MOST_CHANGES = 24;

function runDeferred(inference: Inference): void {
  for (let next = inference.deferred.pop(); next; next = inference.deferred.pop()) run(inference, next);
}

function isActivation(body: Body): body is Activation {
  return "target" in body;
}

function run(inference: Inference, activation: Activation): void {
  const { outdated } = inference;
  inference.nesting++;
  typeUntilFresh(inference, activation);
  // Each member of a cycle waits until the whole cycle is typed, so that it takes in the changes of many others at once.
  if (!inference.settling && inference.cycles.size === 0) {
    inference.settling = true;
    for (const next of outdated) {
      outdated.delete(next);
      typeUntilFresh(inference, next);
    }
    inference.settling = false;
  }
  inference.nesting--;
}

function typeUntilFresh(inference: Inference, activation: Activation): void {
  activation.state = "running";
  do {
    const { result, offer } = activation;
    activation.stale = false;
    activation.runs++;
    if (activation.changes < MOST_CHANGES && (inference.fuel > 0 || activation.runs === 1)) {
      const found = conclude(activation, typeMethodBody(inference, activation));
      activation.offer = joinOffers(inference, activation.yields ?? []);
      // A result only grows. It seems to shrink when new arguments lead to a method that is not yet settled.
      if (activation.runs === 1 || (!isNever(found) && (result.id !== UNKNOWN.id || activation.changes < 4)))
        activation.result = found;
    } else {
      activation.result = activation.declared ?? UNKNOWN;
    }
    if (result.id !== activation.result.id || keyOf(offer) !== keyOf(activation.offer)) {
      activation.changes++;
      for (const reader of activation.readers ?? []) {
        if (reader.state === "running") reader.stale = true;
        else inference.outdated.add(reader);
      }
    }
  } while (activation.stale);
  activation.state = "done";
  inference.cycles.delete(activation);
  learnFrom(inference, activation);
}

function keyOf(offer: Offer | undefined): string | undefined {
  return offer && `${offer.discards} ${offer.scope?.id} ${offer.values.map(({ id }) => id).join()}`;
}

function conclude(activation: Activation, found: Value): Value {
  const { declared, blockValue, target, freeVars } = activation;
  // Whatever a method declares, a call has no type if the method can only raise.
  if (isNever(found) && !activation.readers && !target.constructs) return found;
  if (declared && isSettled(activation)) return declared;
  const [type, bound] = [typeIn(found), declared && typeIn(declared)];
  // What does not fit the declaration is a literal that the compiler casts.
  const value = type && (!bound || isSubtype(type, bound)) ? found : (declared ?? found);
  const guessed = freeVars !== target.freeVars && blockValue && !isExact(blockValue);
  return guessed ? doubt(value) : value;
}
