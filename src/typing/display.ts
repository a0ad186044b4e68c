// Expands the methods that nothing is known to call, so that they can be shown.
import { remember } from "../maps.js";
import { comesNoLater } from "../program/lookup/overloads.js";
import { isUnbound } from "../program/types/arguments.js";
import { declarationOf, instanceTypeOf, metaclassOf } from "../program/types/create.js";
import { ancestorsOf, sideOf } from "../program/types/hierarchy.js";
import type { Method } from "../program/types/members.js";
import type { DeclaredType, Type } from "../program/types/type.js";
import { someNode } from "../syntax/children.js";
import type { Node } from "../syntax/nodes.js";
import { createActivation } from "./calls/activations.js";
import { typeMethodBody } from "./calls/method-body.js";
import { declaredResult } from "./calls/signatures.js";
import { involvesUser } from "./calls/user-code.js";
import { isBareGeneric, isModule, subtypesOf } from "./flow/narrowing.js";
import { isTypeVariable, mayExpand } from "./macros.js";
import { candidatesOf } from "./overloads/candidates.js";
import { internTarget } from "./overloads/match.js";
import type { Activation, Inference } from "./state.js";
import { doubt, UNKNOWN } from "./values.js";

/** Gives the activations whose faults are worth a warning. */
export function displayMethods(inference: Inference, methods: readonly Method[]): Activation[] {
  const readsType = new Map<Node, boolean>();
  return methods.flatMap((method) => {
    if (!mayExpand(inference, method)) return [];
    const home = method.classSide ? metaclassOf(method.owner) : method.owner;
    const isReached = inference.instances.get(method)?.size;
    const first = isReached && isGeneric(method) ? undefined : displayFor(inference, method, home);
    const heirs = variesByType(inference, method, home, readsType) ? heirsOf(inference, method, home) : [];
    const others = heirs.map((heir) => displayFor(inference, method, heir));
    const counted =
      heirs.length > 0 || method.def.macroDef
        ? [first, ...others].filter((shown) => shown && isConcrete(shown.self))
        : [first];
    return counted.filter((activation) => activation !== undefined);
  });
}

/** Expands for one type each method that it has, from its ancestors too. */
export function displayType(inference: Inference, type: Type): void {
  for (const self of [type, metaclassOf(type)]) {
    for (const ancestor of [self, ...ancestorsOf(self)]) {
      const inherited = ancestor !== self;
      for (const method of sideOf(ancestor)?.declared ?? []) {
        const matters = !inherited || method.def.macroDef || involvesUser(inference, ancestor);
        const expanded = inference.program.steps.instances.get(method.def)?.some((instance) => instance.self === self);
        if (matters && !expanded && mayExpand(inference, method)) displayFor(inference, method, self);
      }
    }
  }
}

function isGeneric({ def, owner }: Method): boolean {
  return def.freeVars !== undefined || owner.parameters !== undefined;
}

function displayFor(inference: Inference, method: Method, self: Type): Activation | undefined {
  if (inference.instances.get(method)?.get(String(self.id))?.reached) return undefined;
  const holder = [self, ...ancestorsOf(self)].find((ancestor) => declarationOf(ancestor) === method.owner);
  const owner = holder && !isUnbound(holder) ? instanceTypeOf(holder) : method.owner;
  const { args, splatIndex, doubleSplat } = method.def;
  const scope = { program: inference.program, lookup: owner, self };
  const parameters = args.map(({ restriction, defaultValue }, index) => {
    if (defaultValue && someNode(defaultValue, (node) => node.kind === "Call" || node.kind.startsWith("Macro")))
      return undefined;
    return doubt((index === splatIndex ? undefined : declaredResult(inference, scope, restriction)) ?? UNKNOWN);
  });
  if (doubleSplat) parameters.push(UNKNOWN);
  const target = internTarget(inference, { method, owner, constructs: false }, self, new Map(), parameters, false);
  const activation = createActivation(inference, target, undefined, true);
  typeMethodBody(inference, activation);
  return activation;
}

/** Whether a macro that the method calls reads `@type`, or is one that a subtype may have its own version of. */
function variesByType(inference: Inference, method: Method, home: Type, readsType: Map<Node, boolean>): boolean {
  const { macroNames, steps } = inference.program;
  const varies = (node: Node): boolean => {
    const taken = steps.byNode.get(node) ?? [];
    if (node.kind === "Call" && !node.obj && macroNames.has(node.name)) {
      const isMethod = taken.length === 0 && candidatesOf(inference, home, node.name).length > 0;
      const defines = (type: Type): boolean => declarationOf(type)?.macros.has(node.name) === true;
      const hasOwn = (heir: Type): boolean =>
        [heir, ...ancestorsOf(instanceTypeOf(heir))].some(
          (type) => defines(type) && !taken.some(({ macro }) => macro?.owner === declarationOf(type)),
        );
      if (!isMethod && heirsOf(inference, method, home).some(hasOwn)) return true;
    }
    // What fails for one type may work for another, such as an includer that has the constant which it reads.
    if (steps.failures.has(node)) return true;
    const [step] = taken;
    if (!step) return false;
    const code = step.macro?.node ?? node;
    const onSelf = node.kind !== "Call" || !node.obj;
    return (onSelf && remember(readsType, code, () => someNode(code, isTypeVariable))) || someNode(step.tree, varies);
  };
  return method.def.macroDef === true || someNode(method.def.body, varies);
}

/** The program's own types that inherit the method, directly or through `super`. */
function heirsOf(inference: Inference, method: Method, home: Type): Type[] {
  const direct = subtypesOf(inference, home);
  const all = isModule(home) ? direct.flatMap((includer) => [includer, ...subtypesOf(inference, includer)]) : direct;
  return [...new Set(all)].filter(
    (heir) =>
      involvesUser(inference, heir) && instanceTypeOf(heir).kind === "declared" && inherits(inference, heir, method),
  );
}

function inherits(inference: Inference, heir: Type, method: Method): boolean {
  const callsSuper = (node: Node): boolean => node.kind === "Call" && node.name === "super";
  for (const { method: other, owner } of candidatesOf(inference, heir, method.def.name)) {
    if (other.owner === method.owner) return true;
    const overrides =
      comesNoLater({ program: inference.program, lookup: owner }, method.def, other.def) &&
      other.def.args.length === method.def.args.length;
    if (overrides && !other.def.abstract && !someNode(other.def.body, callsSuper)) return false;
  }
  return true;
}

function isConcrete(type: Type): boolean {
  const declaration: DeclaredType | undefined = declarationOf(type);
  if (declaration?.form === "module") return type.kind === "metaclass";
  return declaration !== undefined && !declaration.abstract && !isBareGeneric(type);
}
