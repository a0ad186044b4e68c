// Before a run, drops the records that do not hold in the program as it is now.
import type { Claims } from "./claims.js";
import { isWitnessed } from "./growths.js";
import { CALL_BITS, Call, FIELDS, Field, Flag, type Records } from "./records.js";
import { HEAD, HOLDS, ROW, Tag, type Term, type Terms } from "./terms.js";

/** What a set of reads has among its parts, or is itself. */
export const Has = { meeting: 1, growth: 2 } as const;

export interface Refreshed {
  /** By term, as in `Has`. */
  readonly contents: Uint8Array;
  /** The claims that are taken to hold, and can be checked in full only after the run. */
  readonly growths: readonly Term[];
}

export function refresh(records: Records, claims: Claims): Refreshed {
  const { terms } = records;
  const { contents, withGrowth } = checkTerms(terms, claims);
  const kept = records.keptKeys();
  const leadingTo = records.searchAmong(kept, Call.depends);
  let growths = withGrowth.filter((term) => terms.tag(term) === Tag.growth && terms.holds(term));
  for (let lapsed = kept.filter((key) => !holdsItself(records, key)); ; ) {
    for (const key of leadingTo(lapsed)) records.clear(key, Flag.kept);
    const doubted = growths.filter((term) => !isWitnessed(records, term));
    if (doubted.length === 0) return { contents, growths };
    for (const term of doubted) terms.refute(term);
    for (const term of withGrowth) if (terms.holds(term) && !terms.partsHold(term)) terms.refute(term);
    growths = growths.filter((term) => terms.holds(term));
    lapsed = kept.filter((key) => !terms.holds(records.get(key, Field.reads)));
  }
}

function checkTerms(terms: Terms, claims: Claims): { contents: Uint8Array; withGrowth: Term[] } {
  const { count } = terms;
  const rows = terms.rows.items;
  const pool = terms.pool.items;
  const contents = new Uint8Array(count);
  const withGrowth: Term[] = [];
  for (let term = 1; term < count; term++) {
    if (rows[term * ROW + HOLDS] === 0) continue;
    const start = rows[term * ROW];
    const tag = pool[start];
    let holds = 1;
    let has: number = tag === Tag.met ? Has.meeting : tag === Tag.growth ? Has.growth : 0;
    for (let index = start + HEAD, end = rows[(term + 1) * ROW]; index < end; index++) {
      holds &= rows[pool[index] * ROW + HOLDS];
      has |= contents[pool[index]];
    }
    if (holds === 0 || (tag >= Tag.declared && !claims.holds(term))) rows[term * ROW + HOLDS] = 0;
    contents[term] = has;
    if (has & Has.growth) withGrowth.push(term);
  }
  return { contents, withGrowth };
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
