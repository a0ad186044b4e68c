// The types that inherit a method, and whether a copy of it in one of them would mean the same.

import type { Program } from "../../program/model/program.js";
import { declarationOf } from "../../program/types/create.js";
import { ancestorsOf, sideOf } from "../../program/types/hierarchy.js";
import type { Method } from "../../program/types/members.js";
import type { DeclaredType, Side, Type } from "../../program/types/type.js";
import { walk } from "../../syntax/children.js";
import { nodesEqual } from "../../syntax/equal.js";
import type { Def, Node } from "../../syntax/nodes.js";
import { takesBlock } from "../../syntax/takes-block.js";

export interface Inheritor {
  readonly type: DeclaredType;
  readonly classSide: boolean;
  /** Its own method of the same signature, which reaches the inherited one through `super`. */
  readonly override: Method | undefined;
}

/** Every type whose `self` can run the method, its owner first. Modules and abstract classes have no instances. */
export function inheritorsOf(program: Program, method: Method): Inheritor[] {
  const inheritors: Inheritor[] = [];
  const seen = new Set<Side>();
  const visit = (type: DeclaredType, classSide: boolean): void => {
    const side = classSide ? type.classSide : type.instanceSide;
    if (seen.has(side)) return;
    seen.add(side);
    const override =
      type === method.owner && classSide === method.classSide
        ? undefined
        : side.methods.get(method.def.name)?.find(({ def }) => sameSignature(def, method.def));
    if (override && !calls(program, override.def, "super")) return;
    if (classSide || !(type.abstract || type.form === "module")) inheritors.push({ type, classSide, override });
    for (const subclass of type.subclasses) visit(subclass, classSide);
    for (const includer of classSide ? [] : type.includers) {
      const declared = declarationOf(includer);
      if (declared) visit(declared, includer.kind === "metaclass");
    }
  };
  visit(method.owner, method.classSide);
  return inheritors;
}

export function keyOfInheritor({ type, classSide }: Inheritor): string {
  return `${type.id} ${classSide}`;
}

/** The key of the inheritor that a `self` stands for. */
export function keyOfSelf(self: Type): string {
  return `${declarationOf(self)?.id} ${self.kind === "metaclass"}`;
}

/** Whether a method's body, with its macros expanded, calls one of the methods that it replaced. */
export function calls(program: Program, def: Def, name: "super" | "previous_def"): boolean {
  let found = false;
  const search = (root: Node): void =>
    walk(root, (node) => {
      if (node.kind === "Call" && node.name === name && !node.obj) found = true;
      for (const step of program.steps.byNode.get(node) ?? []) search(step.tree);
      return !found;
    });
  search(def.body);
  return found;
}

/** Whether a copy in the inheritor could take calls away from another method of the same name, or lose some to it. */
export function hasCompetingOverload(method: Method, inheritor: Inheritor, self: Type): boolean {
  const { def } = method;
  const ownerSide = method.classSide ? method.owner.classSide : method.owner.instanceSide;
  const inheritorSide = inheritor.classSide ? inheritor.type.classSide : inheritor.type.instanceSide;
  // A class's first `initialize` hides every constructor that it inherited.
  const hidesAll = def.name === "initialize" && !inheritorSide.methods.has(def.name);
  for (const type of [self, ...ancestorsOf(self)]) {
    const side = sideOf(type);
    for (const other of side?.methods.get(def.name) ?? []) {
      if (other !== method && other !== inheritor.override && (hidesAll || mayOverlap(def, other.def))) return true;
    }
    if (side === ownerSide) break;
  }
  return false;
}

function sameSignature(one: Def, other: Def): boolean {
  return (
    one.args.length === other.args.length &&
    one.splatIndex === other.splatIndex &&
    !one.doubleSplat === !other.doubleSplat &&
    takesBlock(one) === takesBlock(other) &&
    one.args.every((arg, index) => {
      const { restriction, defaultValue, externalName } = other.args[index];
      const sameType =
        arg.restriction && restriction ? nodesEqual(arg.restriction, restriction) : arg.restriction === restriction;
      return sameType && !arg.defaultValue === !defaultValue && arg.externalName === externalName;
    })
  );
}

function mayOverlap(one: Def, other: Def): boolean {
  const fewest = (def: Def): number =>
    def.args.filter((arg, index) => !arg.defaultValue && index !== def.splatIndex).length;
  const most = (def: Def): number => (def.splatIndex === undefined && !def.doubleSplat ? def.args.length : Infinity);
  return takesBlock(one) === takesBlock(other) && fewest(one) <= most(other) && fewest(other) <= most(one);
}
