// Tables that are keyed by several things at once, without a string being built for the key.
import type { Type } from "../../program/types/type.js";

export class PairMemo<Result> {
  private readonly rows = new Map<Type, Map<Type, Result>>();

  get(left: Type, right: Type): Result | undefined {
    return this.rows.get(left)?.get(right);
  }

  set(left: Type, right: Type, result: Result): Result {
    const row = this.rows.get(left);
    if (row) row.set(right, result);
    else this.rows.set(left, new Map<Type, Result>().set(right, result));
    return result;
  }
}

/** One step of a key. Most steps have one successor, which needs no map. */
export class Trie<Item> {
  item: Item | undefined = undefined;
  private firstKey: unknown = undefined;
  private first: Trie<Item> | undefined = undefined;
  private rest: Map<unknown, Trie<Item>> | undefined = undefined;

  at(key: unknown): Trie<Item> {
    if (!this.first) {
      this.firstKey = key;
      this.first = new Trie();
    }
    if (this.firstKey === key) return this.first;
    this.rest ??= new Map();
    let next = this.rest.get(key);
    if (!next) {
      next = new Trie();
      this.rest.set(key, next);
    }
    return next;
  }
}
