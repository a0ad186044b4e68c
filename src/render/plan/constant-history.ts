// Goes through the changes that macro code made to constants, in order, with each collection as it was at the time.
import type { Collection, CollectionChange, CollectionItem } from "../../macro/run/context.js";
import { remember } from "../../maps.js";
import type { Program } from "../../program/model/program.js";
import type { Step } from "../../program/model/steps.js";
import type { Constant } from "../../program/types/members.js";
import type { Node } from "../../syntax/nodes.js";

export interface ConstantChange extends CollectionChange {
  readonly step: Step;
  readonly constant: Constant;
  /** The indices and keys that lead from the constant to the collection. */
  readonly keys: readonly Node[];
  /** The items of any collection, just before this change. It holds only until the next change is asked for. */
  readonly itemsOf: (collection: Collection) => readonly CollectionItem[];
}

export function* constantChanges(program: Program): Generator<ConstantChange> {
  const steps = program.steps.all.filter(({ changes }) => changes);
  if (steps.length === 0) return;
  const history = new History(steps);
  for (const constant of new Set(program.declaredBy.values())) {
    if (constant.kind === "constant" && constant.live) history.hold(constant, constant.live);
  }
  for (const step of steps) {
    for (const change of step.changes ?? []) {
      for (const place of history.placesOf(change.collection))
        yield { ...change, ...place, step, itemsOf: history.itemsOf };
      history.apply(change);
    }
  }
}

export function isCollection(node: Node): node is Collection {
  const { kind } = node;
  return kind === "ArrayLiteral" || kind === "TupleLiteral" || kind === "HashLiteral" || kind === "NamedTupleLiteral";
}

/** The key or index of an item, as macro code would write it. */
export function keyOf(item: CollectionItem, index: number): Node {
  if ("kind" in item) return { kind: "NumberLiteral", value: String(index), numberKind: "i32" };
  return typeof item.key === "string" ? { kind: "SymbolLiteral", value: item.key } : item.key;
}

export function valueIn(item: CollectionItem): Node {
  return "kind" in item ? item : item.value;
}

class History {
  readonly #items = new Map<Collection, CollectionItem[]>();
  /** What holds each collection that a constant leads to, or once did. */
  readonly #holders = new Map<Collection, Set<Constant | Collection>>();

  /** Starts before the first step, by undoing each change on copies. */
  constructor(steps: readonly Step[]) {
    for (const { collection, index, removed, added } of steps.flatMap(({ changes }) => changes ?? []).reverse()) {
      if (added) this.itemsOf(collection).splice(index, 1, ...removed);
      else this.#items.set(collection, [...removed]);
    }
  }

  readonly itemsOf = (collection: Collection): CollectionItem[] =>
    remember(this.#items, collection, () => [...("elements" in collection ? collection.elements : collection.entries)]);

  hold(holder: Constant | Collection, value: Node): void {
    if (!isCollection(value)) return;
    const isNew = !this.#holders.has(value);
    remember(this.#holders, value, () => new Set()).add(holder);
    if (isNew) for (const item of this.itemsOf(value)) this.hold(value, valueIn(item));
  }

  apply({ collection, index, removed, added }: CollectionChange): void {
    this.itemsOf(collection).splice(index, removed.length, ...(added ? [added] : []));
    if (added && this.#holders.has(collection)) this.hold(collection, valueIn(added));
  }

  /** One way to the collection from each constant that holds it now. */
  placesOf(collection: Collection): Pick<ConstantChange, "constant" | "keys">[] {
    const places: Pick<ConstantChange, "constant" | "keys">[] = [];
    const ways = new Map<Collection, Node[]>([[collection, []]]);
    for (const [inner, keys] of ways) {
      for (const holder of this.#holders.get(inner) ?? []) {
        if (holder.kind === "constant") places.push({ constant: holder, keys });
        else if (!ways.has(holder)) {
          const items = this.itemsOf(holder);
          const index = items.findLastIndex((item) => valueIn(item) === inner);
          if (index >= 0) ways.set(holder, [keyOf(items[index], index), ...keys]);
        }
      }
    }
    return places;
  }
}
