// Fills maps and lists on demand.

export function addTo<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

/** For `remember` on a path that is too hot for a closure. */
export function newMap<Key, Value>(): Map<Key, Value> {
  return new Map();
}

/** A `Map` or a `WeakMap`. */
interface Memo<Key, Entry> {
  get(key: Key): Entry | undefined;
  set(key: Key, entry: Entry): unknown;
}

export function remember<Key, Entry>(memo: Memo<Key, Entry>, key: Key, make: () => Entry): Entry {
  let entry = memo.get(key);
  if (entry === undefined) {
    entry = make();
    memo.set(key, entry);
  }
  return entry;
}

/**
 * The list with one more item, to be used in its place. A first `push` makes room for seventeen, which adds up over
 * the many lists that are kept and stay short.
 */
export function withItem<Item>(list: Item[], item: Item): Item[] {
  if (list.length === 0) return [item];
  if (list.length === 1) return [list[0], item];
  if (list.length === 2) return [list[0], list[1], item];
  list.push(item);
  return list;
}
