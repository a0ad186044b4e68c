// Lists the methods of one name that a type has, in the order that they are tried.
import { remember } from "../../maps.js";
import { comesNoLater } from "../../program/lookup/overloads.js";
import { tryResolveType } from "../../program/lookup/types.js";
import { declarationOf, devirtualize, instanceTypeOf, metaclassOf } from "../../program/types/create.js";
import { ancestorsOf, sideOf } from "../../program/types/hierarchy.js";
import type { Method } from "../../program/types/members.js";
import type { Type } from "../../program/types/type.js";
import { isModule } from "../flow/narrowing.js";
import type { Inference } from "../state.js";

export interface Candidate {
  readonly method: Method;
  /** Where the names in it are looked up: the ancestor that has it, with its arguments filled in. */
  readonly owner: Type;
  /** How far up the ancestors it is. */
  readonly rank: number;
  /** The type has it from itself or from a module, not from its superclass. */
  readonly own: boolean;
  /** An `initialize`, listed as the `new` that the compiler makes of it. */
  readonly constructs: boolean;
}

export function candidatesOf(inference: Inference, type: Type, name: string): readonly Candidate[] {
  const memo = remember(inference.memos.candidates, name, () => new Map<Type, readonly Candidate[]>());
  const plain = devirtualize(type);
  return memo.get(plain) ?? remember(memo, plain, () => gather(inference, plain, name));
}

function gather(inference: Inference, type: Type, name: string): Candidate[] {
  const { Object: root, Class } = inference.core;
  // A typedef has the methods of what it stands for.
  if (type.kind === "declared" && type.form === "typedef" && type.targetName && type.namespace) {
    const target = tryResolveType({ program: inference.program, lookup: type.namespace }, type.targetName);
    return target && declarationOf(target)?.form !== "typedef" ? gather(inference, target, name) : [];
  }
  const isNew = name === "new" && type.kind === "metaclass";
  const chain = isNew ? [type.instance, ...ancestorsOf(type.instance)].map(metaclassOf) : [type, ...ancestorsOf(type)];
  if (isNew) chain.push(...ancestorsOf(type).filter(isModule));
  if (isModule(type)) chain.push(root);
  else if (!isNew && isModule(instanceTypeOf(type))) chain.push(metaclassOf(root));
  const found: Candidate[] = [];
  let own = true;
  for (let rank = 0; rank < chain.length; rank++) {
    const ancestor = chain[rank] as Type;
    const owner = instanceTypeOf(ancestor);
    if (rank > 0 && !isModule(owner)) own = false;
    let methods = sideOf(ancestor)?.methods.get(name) ?? [];
    // `Class` is its own metaclass, so its class methods are those of every class.
    if (ancestor === Class) methods = [...methods, ...(Class.classSide.methods.get(name) ?? [])];
    const initializers = isNew && ancestor.kind === "metaclass" ? sideOf(owner)?.methods.get("initialize") : undefined;
    for (const method of initializers ? interleave(inference, owner, methods, initializers) : methods) {
      found.push({ method, owner, rank, own, constructs: isNew && method.def.name === "initialize" });
    }
    // A class with an `initialize` of its own inherits no `new`.
    if (initializers && !isModule(owner)) break;
  }
  return found;
}

/** One list of overloads, in which of two with the same signature only the later stays. */
function interleave(
  { program }: Inference,
  lookup: Type,
  written: readonly Method[],
  made: readonly Method[],
): Method[] {
  const merged = [...made];
  const before = (left: Method, right: Method): boolean => comesNoLater({ program, lookup }, left.def, right.def);
  for (const method of written) {
    const index = merged.findIndex((other) => before(method, other));
    const other = merged[index];
    if (!other) merged.push(method);
    else if (!before(other, method)) merged.splice(index, 0, method);
    else if (method.order > other.order) merged[index] = method;
  }
  return merged;
}
