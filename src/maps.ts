// Fills maps on demand.

export function addTo<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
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
