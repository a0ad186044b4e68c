// Fills maps on demand.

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
