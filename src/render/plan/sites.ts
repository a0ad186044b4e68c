// The macro code that stands directly in a method, and whether each piece can be replaced by what it gave.
import { findMacro } from "../../program/lookup/macros.js";
import type { Program } from "../../program/model/program.js";
import type { MethodInstance, Step } from "../../program/model/steps.js";
import { metaclassOf } from "../../program/types/create.js";
import type { Method } from "../../program/types/members.js";
import { typeName } from "../../program/types/name.js";
import type { Type } from "../../program/types/type.js";
import { walk } from "../../syntax/children.js";
import type { Node } from "../../syntax/nodes.js";
import { type Inheritor, keyOfInheritor } from "./inheritors.js";
import { isInlineCode } from "./nodes.js";
import { outcomeOf, type Reading, type Readings } from "./outcomes.js";
import { replacesNode, type StepTree } from "./step-tree.js";

/** A method, and what is known of the types that it runs for. */
export interface MethodFacts {
  readonly program: Program;
  readonly tree: StepTree;
  readonly method: Method;
  readonly instances: readonly MethodInstance[];
  /** One instance for each type, under the key of its inheritor. */
  readonly bySelf: ReadonlyMap<string, MethodInstance>;
  /** Worked out on demand, since a method of `Object` has thousands. */
  readonly inheritors: () => readonly Inheritor[];
}

export interface MacroSite {
  readonly node: Node;
  readonly steps: readonly Step[];
  readonly reading: Reading;
  readonly outcomes: ReadonlyMap<MethodInstance | undefined, string>;
  /** It gave more than one text. */
  readonly differs: boolean;
  readonly failedFor: ReadonlySet<MethodInstance | undefined>;
}

export function sitesOf({ program, tree, method, instances }: MethodFacts, readings: Readings): MacroSite[] {
  const counted = new Set<MethodInstance | undefined>(instances);
  const sites: MacroSite[] = [];
  walk(method.def, (node) => {
    const steps =
      program.steps.byNode.get(node)?.filter((step) => replacesNode(step) && counted.has(step.instance)) ?? [];
    const failures = program.steps.failures.get(node)?.filter(({ instance }) => counted.has(instance)) ?? [];
    if (steps.length === 0 && failures.length === 0 && !isInlineCode(node)) return true;
    const reading = readings.of(steps);
    const texts = steps.map((step) => (steps.length === 1 ? "" : outcomeOf(tree, step)));
    const outcomes = new Map(steps.map(({ instance }, index) => [instance, texts[index]]));
    const failedFor = new Set(failures.map(({ instance }) => instance));
    sites.push({ node, steps, reading, outcomes, differs: new Set(texts).size > 1, failedFor });
    return false;
  });
  return sites;
}

/** Why no text can stand for a site that expanded, not even one for each subtype. */
export function reasonToStay(facts: MethodFacts, site: MacroSite): string | undefined {
  const { method, bySelf, instances } = facts;
  const findsSeveral = findsSeveralMacros(facts, site);
  const dependsOnSelf = site.reading.self || findsSeveral;
  const inheritors = dependsOnSelf || site.differs ? facts.inheritors() : [];
  const generic = [method.owner, ...inheritors.map(({ type }) => type)].filter((type) => type.parameters?.length);
  const parameters = generic.flatMap((type) => type.parameters ?? []).map(({ name }) => name);
  const parameter = [...(method.def.freeVars ?? []), ...parameters].find((name) => site.reading.names.has(name));
  if (parameter) return `it depends on the type that ${parameter} stands for`;
  if (site.differs && site.outcomes.size < site.steps.length)
    return "it depends on the scope that its block is run with";
  if (!dependsOnSelf) return undefined;
  if (generic.length > 0) return `it depends on the type arguments of ${typeName(generic[0])}`;
  const unknown = inheritors.find((inheritor) => !bySelf.has(keyOfInheritor(inheritor)));
  if (unknown) return `its expansion for ${typeName(unknown.type)} is not known`;
  if (findsSeveral && site.outcomes.size < instances.length) return "it is a macro call in some subtypes only";
  return undefined;
}

/** A subtype can have a macro, or a method, of its own under the name of a macro that the site calls. */
function findsSeveralMacros({ program, method, instances, inheritors }: MethodFacts, { reading }: MacroSite): boolean {
  const { owner } = method;
  if (reading.calls.size === 0 || owner.subclasses.length + owner.includers.length === 0) return false;
  const selves = new Set<Type>(instances.map(({ self }) => self));
  for (const { type, classSide } of inheritors()) selves.add(classSide ? metaclassOf(type) : type);
  return [...reading.calls.values()].some((call) => {
    const found = [...selves].map((self) => findMacro({ program, self, lookup: owner, locals: () => [] }, call));
    return new Set(found).size > 1;
  });
}
