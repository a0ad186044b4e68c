// Changes plain data, and records how to undo each change.

export type Undo = () => void;

export interface Journalled {
  /** Oldest first. While it is absent, changes are made and not recorded. */
  journal: Undo[] | undefined;
}

export function setField<Target, Key extends keyof Target>(
  { journal }: Journalled,
  target: Target,
  key: Key,
  value: Target[Key],
): void {
  const before = target[key];
  if (before === value) return;
  journal?.push(() => {
    target[key] = before;
  });
  target[key] = value;
}

export function append<Item>({ journal }: Journalled, list: Item[], ...items: readonly Item[]): void {
  if (items.length === 0) return;
  const { length } = list;
  journal?.push(() => {
    list.length = length;
  });
  list.push(...items);
}

/** Puts `items` in the place of `count` items from `index` on. */
export function splice<Item>(
  { journal }: Journalled,
  list: Item[],
  index: number,
  count: number,
  ...items: readonly Item[]
): void {
  const removed = list.splice(index, count, ...items);
  journal?.push(() => {
    const after = list.splice(index).slice(items.length);
    for (const item of removed.concat(after)) list.push(item);
  });
}

export function addMember<Member>({ journal }: Journalled, set: Set<Member>, member: Member): void {
  if (set.has(member)) return;
  journal?.push(() => set.delete(member));
  set.add(member);
}

/** A `Map` or a `WeakMap` that holds no `undefined`. */
interface Entries<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
  delete(key: Key): unknown;
}

export function setEntry<Key, Value>({ journal }: Journalled, map: Entries<Key, Value>, key: Key, value: Value): void {
  if (journal) {
    const before = map.get(key);
    journal.push(() => (before === undefined ? map.delete(key) : map.set(key, before)));
  }
  map.set(key, value);
}

export function appendAt<Key, Item>(holder: Journalled, map: Map<Key, Item[]>, key: Key, item: Item): void {
  const items = map.get(key);
  if (items) append(holder, items, item);
  else setEntry(holder, map, key, [item]);
}

/** It copies the whole map, so that the order of its keys can be restored. */
export function deleteEntry<Key, Value>({ journal }: Journalled, map: Map<Key, Value>, key: Key): void {
  if (journal && map.has(key)) {
    const before = [...map];
    journal.push(() => {
      map.clear();
      for (const entry of before) map.set(...entry);
    });
  }
  map.delete(key);
}
