// What typing each unit has given, and which units it called. A term's note is the place of its record.
import { Column } from "./column.js";
import type { Term, Terms } from "./terms.js";

/** The numbers of a record, in their order. Its calls follow them. */
export const Field = {
  key: 0,
  /** How many calls there is room for, and how many there are. */
  room: 1,
  callees: 2,
  flags: 3,
  reads: 4,
  result: 5,
  yields: 6,
  /** As `--stats` counts them. */
  resolved: 7,
  unresolved: 8,
  /** The files in which it has code that is still to be displayed. For a file's display, the methods that were reached. */
  undisplayed: 9,
} as const;

export const FIELDS = 10;

export const Flag = {
  /** It holds, so the unit need not be typed. */
  kept: 1,
  readsBlock: 2,
  /** The result is what the signature says, so callers need not be typed again with it. */
  fixed: 4,
  /** The log has a fault, which is reported with the calls that lead to it. */
  faulty: 8,
  /** The log has a place at which a type became unknown. */
  partial: 16,
} as const;

/** A call is a term, shifted, with these. It is the callee's key, or else the result that is expected of the callee. */
export const Call = {
  /** The caller does not hold unless the callee does. */
  depends: 1,
  /** The caller's last run made it. */
  final: 2,
  /** But only after a place that the compiler is not known to pass. */
  doubtful: 4,
} as const;

export const CALL_BITS = 3;

export class Records {
  constructor(
    readonly terms: Terms,
    readonly pool = new Column(undefined, 1),
  ) {}

  /** For a key without a record, zero. */
  get(key: Term, field: number): number {
    const at = this.terms.note(key);
    return at === 0 ? 0 : this.pool.items[at + field];
  }

  set(key: Term, field: number, value: number): void {
    this.pool.items[this.terms.note(key) + field] = value;
  }

  has(key: Term, flag: number): boolean {
    return (this.get(key, Field.flags) & flag) !== 0;
  }

  clear(key: Term, flag: number): void {
    if (this.has(key, flag)) this.set(key, Field.flags, this.get(key, Field.flags) & ~flag);
  }

  calleeOf(call: number): Term {
    const term = call >> CALL_BITS;
    return call & Call.depends ? term : this.terms.part(term);
  }

  /** Replaces the key's record with one that has these calls, and zeros for the rest. */
  open(key: Term, calls: readonly number[]): void {
    let at = this.terms.note(key);
    if (at === 0 || this.pool.items[at + Field.room] < calls.length) {
      this.clear(key, Flag.kept);
      at = this.pool.extend(FIELDS + calls.length);
      this.pool.items[at + Field.key] = key;
      this.pool.items[at + Field.room] = calls.length;
      this.terms.setNote(key, at);
    }
    const { items } = this.pool;
    for (let field: number = Field.flags; field < FIELDS; field++) items[at + field] = 0;
    items[at + Field.callees] = calls.length;
    for (let index = 0; index < calls.length; index++) items[at + FIELDS + index] = calls[index];
  }

  keptKeys(): Term[] {
    const { items, length } = this.pool;
    const keys: Term[] = [];
    for (let at = 1; at < length; at += FIELDS + items[at + Field.room]) {
      if (items[at + Field.flags] & Flag.kept) keys.push(items[at + Field.key]);
    }
    return keys;
  }

  /** A search for some keys, and for those of the `callers` that lead to one of them through calls of a kind. */
  searchAmong(callers: readonly Term[], kind: number): (starts: readonly Term[]) => Term[] {
    const { terms } = this;
    const { items, length } = this.pool;
    // The calls of each callee form a chain, by their places in the pool.
    const latest = new Int32Array(terms.count);
    const earlier = new Int32Array(length);
    const callerAt = new Int32Array(length);
    for (const caller of callers) {
      const at = terms.note(caller);
      for (let place = at + FIELDS, end = place + items[at + Field.callees]; place < end; place++) {
        if ((items[place] & kind) === 0) continue;
        const callee = this.calleeOf(items[place]);
        earlier[place] = latest[callee];
        latest[callee] = place;
        callerAt[place] = caller;
      }
    }
    return (starts) => {
      const found = new Set(starts);
      for (const key of found)
        for (let place = latest[key]; place !== 0; place = earlier[place]) found.add(callerAt[place]);
      return [...found];
    };
  }
}
