// Finds a key in a large hash without comparing it to every other, so that a registry is filled in linear time.
import type { HashEntry, NamedTupleEntry, Node } from "../../syntax/nodes.js";

type Entries = readonly (HashEntry | NamedTupleEntry)[];

interface KeyIndex {
  /** How many entries it covers. Those added since are taken in at the next lookup. */
  count: number;
  readonly positions: Map<string, number[]>;
}

/** Below this, a scan is quicker. */
export const INDEXED_SIZE = 32;

const indexes = new WeakMap<readonly unknown[], KeyIndex>();

/** The positions, in order, of all entries whose key may equal `key`. */
export function candidatePositions(entries: Entries, key: Node): readonly number[] {
  const index = indexes.get(entries) ?? { count: 0, positions: new Map<string, number[]>() };
  indexes.set(entries, index);
  for (; index.count < entries.length; index.count++) {
    const text = textOf(entries[index.count].key);
    const positions = index.positions.get(text);
    if (positions) positions.push(index.count);
    else index.positions.set(text, [index.count]);
  }
  return index.positions.get(textOf(key)) ?? [];
}

/** To be called when entries are removed. */
export function forgetPositions(entries: readonly unknown[]): void {
  indexes.delete(entries);
}

/** The same for any two keys that are equal. */
function textOf(key: Node | string): string {
  if (typeof key === "string") return key;
  switch (key.kind) {
    case "StringLiteral":
    case "SymbolLiteral":
    case "MacroId":
      return key.value;
    case "NumberLiteral":
      return String(Number(key.value));
    case "TypeNode":
      return key.name;
    case "Path":
      return key.names.join("::");
    default:
      return "";
  }
}
