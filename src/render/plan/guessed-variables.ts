// The compiler guesses the type of an undeclared variable from the assignments in methods, but sees none through a
// macro. Once the macro is expanded it does, and may guess another type.

import type { MethodInstance } from "../../program/model/steps.js";
import { declarationOf, instanceTypeOf } from "../../program/types/create.js";
import { ancestorsOf, isSubtype } from "../../program/types/hierarchy.js";
import type { Type } from "../../program/types/type.js";
import { membersOf } from "../../program/types/union.js";
import { guessType } from "../../program/variables/guess.js";
import { classVariablesOf, instanceVariablesOf, type Variable } from "../../program/variables/index.js";
import { mapChildren, someNode, walk } from "../../syntax/children.js";
import type { Node } from "../../syntax/nodes.js";
import type { MacroSite, MethodFacts } from "./sites.js";
import { replacesNode } from "./step-tree.js";

/** Why the site must stay, if its expansion would change the type of a variable. */
export function whyGuessChanges(facts: MethodFacts, site: MacroSite): string | undefined {
  const around = assignmentsIn(facts.method.def.body).filter(({ value }) =>
    someNode(value, (node) => node === site.node),
  );
  for (const step of site.differs ? site.steps : site.steps.slice(0, 1)) {
    const { instance } = step;
    if (!instance || (around.length === 0 && !facts.tree.textsOf(step).some((text) => text.includes("@")))) continue;
    const expanded = (node: Node): Node => {
      const own = facts.program.steps.byNode
        .get(node)
        ?.find((each) => replacesNode(each) && each.instance === instance);
      return own ? expanded(own.tree) : mapChildren(node, expanded);
    };
    const changed =
      around.find(({ name, value }) => changesType(facts, instance, name, expanded(value), false)) ??
      assignmentsIn(expanded(site.node)).find(({ name, value }) => changesType(facts, instance, name, value, true));
    if (changed) return `the compiler would guess another type for ${changed.name}`;
  }
  return undefined;
}

interface Assignment {
  readonly name: string;
  readonly value: Node;
}

function assignmentsIn(root: Node): Assignment[] {
  const found: Assignment[] = [];
  const add = (target: Node, value: Node): void => {
    if (target.kind === "InstanceVar" || target.kind === "ClassVar") found.push({ name: target.name, value });
  };
  walk(root, (node) => {
    if (node.kind === "Assign" || (node.kind === "OpAssign" && (node.op === "||" || node.op === "&&")))
      add(node.target, node.value);
    else if (node.kind === "MultiAssign" && node.targets.length === node.values.length)
      for (const [index, target] of node.targets.entries()) add(target, node.values[index]);
    return true;
  });
  return found;
}

function changesType(
  { program, method }: MethodFacts,
  { self }: MethodInstance,
  name: string,
  value: Node,
  isGenerated: boolean,
): boolean {
  const type = instanceTypeOf(self);
  if (isDeclared(type, name)) return false;
  const variableOf = (wanted: string): Variable | undefined =>
    (wanted.startsWith("@@") ? classVariablesOf : instanceVariablesOf)(program, type).find(
      (each) => each.name === wanted,
    );
  const guess: Type | undefined = guessType(
    {
      program,
      type: method.owner,
      parameters: new Map(method.def.args.map((arg) => [arg.name, { arg, role: "single" }])),
      visiting: new Set(),
      variableType: (other) => variableOf(other)?.type,
      assign: (target) =>
        "name" in target && typeof target.name === "string" ? variableOf(target.name)?.type : undefined,
      assignOut: () => undefined,
      isExpanded: false,
      refuse: () => undefined,
    },
    value,
  );
  const variable = variableOf(name);
  if (!guess || !variable?.type) return guess !== undefined && !variable;
  const known = variable.type;
  if (!membersOf(guess).every((member) => isSubtype(member, known))) return true;
  // A variable that `initialize` is not seen to set can be nil.
  const mayBeNil = (each: Type): boolean => membersOf(each).includes(program.types.core.Nil);
  return isGenerated && method.def.name === "initialize" && !method.def.macroDef && mayBeNil(known) && !mayBeNil(guess);
}

function isDeclared(type: Type, name: string): boolean {
  return [type, ...ancestorsOf(type)].some((each) =>
    declarationOf(each)?.variables.some(
      ({ node }) => node.kind !== "Assign" && "name" in node.var && node.var.name === name,
    ),
  );
}
