// Decides how to print a method with macro code in it: once, once in each subtype, or as it was written.
import type { Method } from "../../program/members.js";
import type { Program } from "../../program/model.js";
import type { MethodInstance } from "../../program/steps.js";
import { declarationOf, instanceTypeOf } from "../../program/types/create.js";
import { typeName } from "../../program/types/name.js";
import type { DeclaredType } from "../../program/types/type.js";
import { walk } from "../../syntax/children.js";
import type { Node } from "../../syntax/nodes.js";
import { calls, type Heir, hasRivals, heirsOf } from "./heirs.js";
import { outcomeOf, type Reading, type Readings } from "./outcomes.js";
import { isInlineCode, replacesNode, type StepTree } from "./step-tree.js";

export interface MethodPlan {
  /** Whose steps to print where the method is written. None when it is printed in its subtypes only. */
  readonly inPlace: MethodInstance | undefined;
  readonly copies: readonly Copy[];
  /** The macro code that stays as written, with the reason unless it failed. */
  readonly left: ReadonlyMap<Node, string | undefined>;
  /** Instances to show as comments, because of what is left. */
  readonly examples: readonly MethodInstance[];
}

export interface Copy extends Heir {
  readonly instance: MethodInstance;
}

export interface MethodPlanning {
  readonly program: Program;
  readonly tree: StepTree;
  readonly readings: Readings;
  /** Whether the output has a body of the type that can take a copy of the method. */
  readonly canReceive: (type: DeclaredType, method: Method) => boolean;
}

export function planMethod(planning: MethodPlanning, known: readonly MethodInstance[]): MethodPlan {
  const { method } = known[0];
  const real = known.filter((instance) => !isStandIn(instance));
  const instances = real.length > 0 ? real : known;
  const sites = sitesOf(planning, method, instances);
  const left = new Map<Node, string | undefined>();
  const varying: Site[] = [];
  const bySelf = new Map(instances.map((instance) => [keyOf(instance), instance]));
  const heirs = sites.some((site) => site.reading.self || site.differs) ? heirsOf(planning.program, method) : [];
  const generic = [method.owner, ...heirs.map(({ type }) => type)].filter((type) => type.parameters?.length);
  const unknown = heirs.find(({ type, classSide }) => !bySelf.has(`${type.id} ${classSide}`));

  for (const site of sites) {
    const parameter = parameterNames(method, generic).find((name) => site.reading.names.has(name));
    if (site.failed) left.set(site.node, undefined);
    else if (parameter) left.set(site.node, `it depends on the type that ${parameter} stands for`);
    else if (site.reading.self && generic.length > 0) {
      left.set(site.node, `it depends on the type arguments of ${typeName(generic[0])}`);
    } else if (site.reading.self && unknown) {
      left.set(site.node, `its expansion for ${typeName(unknown.type)} is not known`);
    } else if (site.differs) varying.push(site);
  }

  const obstacle = varying.length > 0 && obstacleToCopies(planning, instances, heirs, bySelf, varying);
  if (varying.length > 0 && !obstacle && left.size === 0)
    return { ...copiesOf(method, heirs, bySelf), left, examples: [] };
  for (const { node } of varying)
    left.set(node, `it differs by subtype, and ${obstacle || "other macro code stays too"}`);
  const explained = [...left.values()].some(Boolean);
  const examples = instances.filter(
    (each) => explained && each.reached && sites.every((site) => !site.failedFor.has(each)),
  );
  return { inPlace: instances[0], copies: [], left, examples };
}

/** Macro code directly in the method. */
interface Site {
  readonly node: Node;
  readonly outcomes: ReadonlyMap<MethodInstance, string>;
  readonly reading: Reading;
  readonly differs: boolean;
  readonly failedFor: ReadonlySet<MethodInstance | undefined>;
  readonly failed: boolean;
}

function sitesOf(
  { program, tree, readings }: MethodPlanning,
  { def }: Method,
  instances: readonly MethodInstance[],
): Site[] {
  const counted = new Set<MethodInstance | undefined>(instances);
  const sites: Site[] = [];
  walk(def, (node) => {
    const steps = program.steps.byNode.get(node)?.filter((step) => replacesNode(step) && counted.has(step.instance));
    const failures = program.steps.failures.get(node)?.filter(({ instance }) => counted.has(instance));
    if (!steps?.length && !failures?.length && !isInlineCode(node)) return true;
    const reading: Reading = { self: false, names: new Set() };
    const outcomes = new Map<MethodInstance, string>();
    const distinct = new Set<string>();
    for (const step of steps ?? []) {
      readings.addTo(reading, step);
      const outcome = steps?.length === 1 ? "" : outcomeOf(tree, step);
      distinct.add(outcome);
      if (step.instance) outcomes.set(step.instance, outcome);
    }
    const failedFor = new Set(failures?.map(({ instance }) => instance));
    sites.push({
      node,
      outcomes,
      reading,
      differs: distinct.size > 1,
      failedFor,
      failed: failedFor.size > 0 || !steps?.length,
    });
    return false;
  });
  return sites;
}

/** An instance made for display, for a module or an abstract class, which is never the type of a `self`. */
function isStandIn({ reached, self }: MethodInstance): boolean {
  const type = self.kind === "metaclass" ? undefined : declarationOf(self);
  return !reached && type !== undefined && (type.abstract || type.form === "module");
}

function keyOf({ self }: MethodInstance): string {
  return `${declarationOf(self)?.id} ${self.kind === "metaclass"}`;
}

function parameterNames({ def }: Method, generic: readonly DeclaredType[]): string[] {
  return [...(def.freeVars ?? []), ...generic.flatMap((type) => type.parameters ?? []).map(({ name }) => name)];
}

function isOwner(method: Method, { type, classSide }: Heir): boolean {
  return type === method.owner && classSide === method.classSide;
}

/** Why copies in the subtypes would not behave as the method does, if there is a reason. */
function obstacleToCopies(
  { program, canReceive }: MethodPlanning,
  instances: readonly MethodInstance[],
  heirs: readonly Heir[],
  bySelf: ReadonlyMap<string, MethodInstance>,
  varying: readonly Site[],
): string | undefined {
  const { method } = instances[0];
  const { def } = method;
  const side = method.classSide ? method.owner.classSide : method.owner.instanceSide;
  if (calls(program, def, "super") || calls(program, def, "previous_def"))
    return "it calls the method that it replaces";
  if (!side.methods.get(def.name)?.includes(method)) return "it is redefined later";
  // Only a method that itself mentions `@type` is dispatched to each subtype's version.
  if (!def.macroDef && instances.some(({ self }) => instanceTypeOf(self).kind === "virtual")) {
    return "it is chosen by the type that its receiver is declared with";
  }
  for (const instance of instances) {
    const twin = bySelf.get(keyOf(instance)) ?? instance;
    if (varying.some(({ outcomes }) => outcomes.get(instance) !== outcomes.get(twin))) return "by more than that";
  }
  for (const heir of heirs) {
    const name = typeName(heir.type);
    const instance = bySelf.get(`${heir.type.id} ${heir.classSide}`);
    if (!instance) return `its expansion for ${name} is not known`;
    if (isOwner(method, heir)) continue;
    if (!canReceive(heir.type, method)) return `${name} is declared elsewhere`;
    const mixedWithOverride = heir.override && calls(program, heir.override.def, "previous_def");
    if (mixedWithOverride || heir.override?.previous || hasRivals(method, heir, instance.self)) {
      return `${name} has another method of that name`;
    }
  }
  return undefined;
}

function copiesOf(
  method: Method,
  heirs: readonly Heir[],
  bySelf: ReadonlyMap<string, MethodInstance>,
): Pick<MethodPlan, "inPlace" | "copies"> {
  const all = heirs.flatMap((heir) => {
    const instance = bySelf.get(`${heir.type.id} ${heir.classSide}`);
    return instance ? [{ ...heir, instance }] : [];
  });
  return {
    inPlace: all.find((copy) => isOwner(method, copy))?.instance,
    copies: all.filter((copy) => !isOwner(method, copy)),
  };
}
