// Expands the macro that a node stands for, once for each instance of the method that holds it.

import { type Finding, SourceError } from "../diagnostics/finding.js";
import { isUndecided, TopLevelRaise } from "../macro/index.js";
import { remember } from "../maps.js";
import { expandCall, expandInline, findMacro } from "../program/expansion/expander.js";
import type { Site } from "../program/model/site.js";
import type { MethodInstance, Step } from "../program/model/steps.js";
import { devirtualize } from "../program/types/create.js";
import type { MacroDefinition, Method } from "../program/types/members.js";
import type { Type } from "../program/types/type.js";
import { writtenSpan } from "../source/places.js";
import { someNode } from "../syntax/children.js";
import type { Node } from "../syntax/nodes.js";
import { isBareGeneric } from "./flow/narrowing.js";
import { keyOfFreeVars } from "./overloads/match.js";
import { type Activation, type Expansion, type Frame, type Inference, isCertain } from "./state.js";
import { typeIn, UNKNOWN } from "./values.js";

/** The step of inline macro code or of a macro call. Absent when the node is a call of a method. */
export function stepAt(frame: Frame, node: Node): Step | "failed" | undefined {
  const { program } = frame.inference;
  if (node.kind === "Call" && (!program.macroNames.has(node.name) || (node.obj && node.obj.kind !== "Path")))
    return undefined;
  const declared = frame.activation ? undefined : declaredStep(frame, node);
  if (declared) return declared;
  const site = siteOf(frame);
  const macro = node.kind === "Call" ? findMacro(site, node) : undefined;
  if (node.kind === "Call" && !macro) return undefined;
  if (!macro && needsUnknownArgument(frame, node)) return undecided(frame);
  if (frame.activation?.target.library) frame.body.meetsUser ||= mayRaise(frame.inference, macro?.node ?? node);
  const expansion = expandOnce(frame, site, node, macro);
  if ("step" in expansion) return expansion.step;
  if (isUndecided(expansion.error)) return undecided(frame);
  const raisedHere = !macro && expansion.fault.code === "macro-raise";
  const quiet =
    raisedHere || (expansion.fault.code === "macro-raise" && isFromTemplate(node)) || frame.unbound.length > 0;
  addFault(frame, expansion.fault, {
    span: node.span,
    guard: raisedHere && expansion.error instanceof TopLevelRaise,
    quiet,
  });
  return failed(frame);
}

export function siteOf(frame: Frame): Site {
  const { inference, activation, lookup, variables, withScope, step, undo } = frame;
  return {
    program: inference.program,
    self: devirtualize(frame.self),
    lookup,
    withScope: withScope && typeIn(withScope),
    locals: () => variables.names(),
    instance: activation && instanceOf(inference, activation),
    parent: step,
    undo,
  };
}

export function addFault(
  frame: Frame,
  finding: Finding,
  { span = finding.span, guard = false, quiet = false } = {},
): void {
  frame.body.faults.push({ finding, span, certain: isCertain(frame), guard: guard && !!frame.activation, quiet });
}

/** The one record of a method for a type. Whatever is reached is recorded before anything is displayed. */
export function instanceOf(inference: Inference, { target, self, freeVars, display }: Activation): MethodInstance {
  const { method } = target;
  const plain = devirtualize(self);
  const key = plain.id + keyOfFreeVars(freeVars);
  const instances = remember(inference.instances, method, () => new Map<string, MethodInstance>());
  let instance = instances.get(key);
  if (!instance || !(instance.reached || display)) {
    instance = { method, self: plain, freeVars: freeVars.size > 0 ? freeVars : undefined, reached: !display };
    instances.set(key, instance);
  }
  if (plain !== self) instance.dispatched = true;
  return instance;
}

/** Types code that the compiler is not known to come to, and undoes all that its macros did. */
export function tentatively<Result>(frame: Frame, type: (frame: Frame) => Result): Result {
  if (frame.undo) return type(frame.certain ? { ...frame, certain: false } : frame);
  const undo: (() => void)[] = [];
  const result = type({ ...frame, certain: false, undo });
  for (const action of undo.reverse()) action();
  return result;
}

/** Has code that the compiler leaves untyped expanded later, if `place` is in a file that is shown. */
export function leaveForDisplay(frame: Frame, place: Node, type: (frame: Frame) => void): void {
  const { inference } = frame;
  if (!inference.shown.has(place.span?.source.file ?? "")) return;
  const detached = { ...frame, variables: frame.variables.copy(), returned: [], jumps: undefined };
  inference.leftovers.push(() => tentatively({ ...detached, undo: undefined }, type));
}

/** Whether a method holds macro code, or a call that has the name of some macro. */
export function mayExpand({ program }: Inference, { def, primitive }: Method): boolean {
  const isMacroCode = (node: Node): boolean =>
    node.kind === "Call" ? program.macroNames.has(node.name) : node.kind.startsWith("Macro");
  return (
    !def.abstract &&
    !primitive &&
    (def.hasMacroCode || someNode(def.body, isMacroCode) || def.args.some((arg) => someNode(arg, isMacroCode)))
  );
}

export function isTypeVariable(node: Node): boolean {
  return node.kind === "InstanceVar" && node.name === "@type";
}

/** Outside methods, most macros were expanded with the declarations. */
function declaredStep({ inference }: Frame, node: Node): Step | "failed" | undefined {
  if (inference.expansions.has(node)) return undefined;
  const { byNode, failures } = inference.program.steps;
  const step = byNode.get(node)?.find(({ kind }) => kind === "call" || kind === "inline");
  return step ?? (failures.has(node) ? "failed" : undefined);
}

function expandOnce(frame: Frame, site: Site, node: Node, macro: MacroDefinition | undefined): Expansion {
  const { inference, activation, undo } = frame;
  const expansions = remember(inference.expansions, node, () => new Map<MethodInstance | Type, Expansion[]>());
  // Most macro code of the library only tests flags, and one expansion of it serves every subtype.
  const { target } = activation ?? {};
  const shared = target?.library && !macro && !frame.step && !target.method.def.macroDef && !site.instance?.freeVars;
  const key = shared ? site.lookup : (site.instance ?? site.self);

  const earlier = remember(expansions, key, (): Expansion[] => []);
  const known = earlier.findLast((each) => each.macro === macro);
  if (known && ("step" in known || !known.tentative || undo)) return known;
  let expansion: Expansion;
  try {
    expansion = {
      macro,
      step: macro && node.kind === "Call" ? expandCall(site, node, macro) : expandInline(site, node),
    };
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    expansion = { macro, error, fault: error.toFinding(), tentative: undo !== undefined };
  }
  earlier.push(expansion);
  return expansion;
}

function needsUnknownArgument({ unbound, self, activation }: Frame, node: Node): boolean {
  if (unbound.length === 0) return false;
  const selfUnknown = (activation?.display ?? true) && isBareGeneric(self);
  return someNode(node, (inner) =>
    inner.kind === "Path"
      ? !inner.global && unbound.includes(inner.names[0] ?? "")
      : selfUnknown && isTypeVariable(inner),
  );
}

/** A call that another file's macro wrote into a method is that macro's guard, not a slip of the one who uses it. */
function isFromTemplate({ span }: Node): boolean {
  return span !== undefined && writtenSpan(span).source.file !== span.source.file;
}

function mayRaise({ memos }: Inference, code: Node): boolean {
  const raises = (node: Node): boolean => node.kind === "Call" && node.name === "raise";
  return remember(memos.raising, code, () => someNode(code, raises));
}

function undecided(frame: Frame): "failed" {
  if (frame.activation) frame.body.vague = true;
  return failed(frame);
}

/** The code that is missing could have returned anything. */
function failed({ returned }: Frame): "failed" {
  returned.push(UNKNOWN);
  return "failed";
}
