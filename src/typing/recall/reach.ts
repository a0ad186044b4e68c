// Finds the units that the program's final types lead to, whether they were typed in this run or adopted.
import { Call, FIELDS, Field, type Records } from "./records.js";
import { Tag, type Term } from "./terms.js";

export interface Reach {
  readonly keys: readonly Term[];
  /** By key: 0 if it is not reached, else `CERTAIN` or `DOUBTFUL`. */
  readonly ways: Uint8Array;
  /** By the term of a method, how many of its instances are reached. */
  readonly instances: Uint32Array;
  /** As in `TypingStats`. */
  readonly calls: number;
  readonly certain: number;
}

export const CERTAIN = 1;
const DOUBTFUL = 2;

export function findReach(records: Records, roots: readonly Term[]): Reach {
  const { terms } = records;
  const { items } = records.pool;
  const ways = new Uint8Array(terms.count);
  const keys: Term[] = [];
  const doubtful: Term[] = [];
  let [calls, certain, done] = [0, 0, 0];
  for (const way of [CERTAIN, DOUBTFUL]) {
    const add = (key: Term): void => {
      if (ways[key] !== 0) return;
      ways[key] = way;
      keys.push(key);
    };
    for (const key of way === CERTAIN ? roots : doubtful) add(key);
    for (; done < keys.length; done++) {
      const at = terms.note(keys[done]);
      calls += items[at + Field.resolved] + items[at + Field.unresolved];
      if (way === CERTAIN) certain += items[at + Field.resolved];
      for (let place = at + FIELDS, end = place + items[at + Field.callees]; place < end; place++) {
        if ((items[place] & Call.final) === 0) continue;
        if (way === CERTAIN && items[place] & Call.doubtful) doubtful.push(records.calleeOf(items[place]));
        else add(records.calleeOf(items[place]));
      }
    }
  }
  const instances = new Uint32Array(terms.count);
  for (const key of keys) if (terms.tag(key) === Tag.target) instances[terms.part(key)]++;
  return { keys, ways, instances, calls, certain };
}
