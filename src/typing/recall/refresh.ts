// Before a run, drops the records that do not hold in the program as it is now.
import type { Claims } from "./claims.js";
import { CALL_BITS, Call, FIELDS, Field, Flag, type Records } from "./records.js";
import { HEAD, HOLDS, ROW, Tag, type Term } from "./terms.js";

export interface Refreshed {
  /** By term, whether it is a set of reads that has met an instance of a generic, or such a meeting. */
  readonly meets: Uint8Array;
  /** The claims that can be checked only after the run. */
  readonly growths: readonly Term[];
}

export function refresh(records: Records, claims: Claims): Refreshed {
  const refreshed = checkTerms(records, claims);
  const { terms } = records;
  const kept = records.keptKeys();
  const lapsed = kept.filter((key) => !holdsItself(records, key));
  for (const key of records.leadingTo(lapsed, kept, Call.depends)) records.clear(key, Flag.kept);
  return { ...refreshed, growths: refreshed.growths.filter((term) => terms.holds(term)) };
}

function checkTerms({ terms }: Records, claims: Claims): Refreshed {
  const { count } = terms;
  const rows = terms.rows.items;
  const pool = terms.pool.items;
  const meets = new Uint8Array(count);
  const growths: Term[] = [];
  for (let term = 1; term < count; term++) {
    if (rows[term * ROW + HOLDS] === 0) continue;
    const start = rows[term * ROW];
    const tag = pool[start];
    let holds = 1;
    let hasMet = 0;
    for (let index = start + HEAD, end = rows[(term + 1) * ROW]; index < end; index++) {
      holds &= rows[pool[index] * ROW + HOLDS];
      hasMet |= meets[pool[index]];
    }
    if (holds === 0 || (tag >= Tag.declared && !claims.holds(term))) rows[term * ROW + HOLDS] = 0;
    meets[term] = tag === Tag.met ? 1 : hasMet;
    if (tag === Tag.growth) growths.push(term);
  }
  return { meets, growths };
}

function holdsItself(records: Records, key: Term): boolean {
  const { terms } = records;
  const { items } = records.pool;
  const at = terms.note(key);
  if (!terms.holds(key) || !terms.holds(items[at + Field.reads])) return false;
  if (!terms.holds(items[at + Field.result]) || !terms.holds(items[at + Field.yields])) return false;
  for (let place = at + FIELDS, end = place + items[at + Field.callees]; place < end; place++) {
    const term = items[place] >> CALL_BITS;
    if (items[place] & Call.depends ? !records.has(term, Flag.kept) : !terms.holds(term)) return false;
  }
  return true;
}
