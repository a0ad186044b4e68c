// Gives each type, instance of a method and fact about a program one number, which it keeps from run to run.
//
// A term is a tag, two numbers and a list of earlier terms. It holds in a program if its parts do, and if what its
// tag claims is so. A term that is made while a program is typed holds in that program.
import { mix } from "../../program/model/digests.js";
import { Column } from "./column.js";

/** Zero stands for nothing. */
export type Term = number;

export const Tag = {
  // Types and values.
  top: 1,
  instance: 2,
  union: 3,
  metaclass: 4,
  virtual: 5,
  parameter: 6,
  number: 7,
  gap: 8,
  list: 9,
  binding: 10,
  yields: 11,
  path: 12,
  // What has a record.
  method: 13,
  target: 14,
  constantValue: 15,
  task: 16,
  met: 17,
  // A set of reads.
  reads: 18,
  /** The instances of generics that are met below a type are those in its note. */
  growth: 19,
  /** Some run has copied an inherited method into a subclass. If its first number is 0, it stands for any method. */
  copy: 20,
  /** No other is copied into it. Like `growth`, only the end of a run can tell. */
  noNewCopy: 21,
  /** The generic is given no instance that has no term yet. */
  noNewInstance: 22,
  /** No macro in a method starts a process. */
  noProcess: 23,
  // From here on, each claims something that is checked before a run.
  declared: 24,
  fileScope: 25,
  /** The instance has this result. */
  expects: 26,
  /** These two stand for a type, and their note is a digest of all that the three claims after them could find. */
  memberGuard: 27,
  familyGuard: 28,
  members: 29,
  variables: 30,
  definers: 31,
  name: 32,
  constant: 33,
  content: 34,
  names: 35,
  family: 36,
  file: 37,
  macroName: 38,
  state: 39,
  /** The host gives the same answer to a question. */
  input: 40,
  /** The question needs no step that has to do with this file. */
  place: 41,
  volatile: 42,
} as const;

export type Tag = (typeof Tag)[keyof typeof Tag];

/** A row has the term's start in the pool, its hash, whether it holds, and a note. */
export const ROW = 4;
export const HOLDS = 2;
const NOTE = 3;
/** In the pool, the parts come after the tag and the two numbers. */
export const HEAD = 3;
const NO_PARTS: readonly Term[] = [];

export class Terms {
  private readonly indexOfText = new Map<string, number>();

  /** The rows end with one more, which only says where the pool ends. */
  constructor(
    readonly texts: string[] = [""],
    readonly pool = new Column(undefined, HEAD),
    readonly rows = new Column(Int32Array.of(0, 0, 1, 0, HEAD, 0, 0, 0), 2 * ROW),
    public slots: Int32Array = new Int32Array(1 << 14),
  ) {}

  get count(): number {
    return this.rows.length / ROW - 1;
  }

  numberOf(text: string): number {
    const { indexOfText, texts } = this;
    while (indexOfText.size < texts.length) indexOfText.set(texts[indexOfText.size], indexOfText.size);
    return indexOfText.get(text) ?? texts.push(text) - 1;
  }

  /** Its parts are those of `parts` from the index `from` on. */
  make(tag: Tag, first = 0, second = 0, parts = NO_PARTS, from = 0): Term {
    let hash = mix(mix(tag, first), second);
    for (let index = from; index < parts.length; index++) hash = mix(hash, parts[index]);
    const slot = this.slotOf(hash, tag, first, second, parts, from);
    const known = this.slots[slot];
    if (known !== 0) {
      this.rows.items[known * ROW + HOLDS] = 1;
      return known;
    }
    const size = HEAD + parts.length - from;
    const start = this.pool.extend(size);
    const { items } = this.pool;
    items[start] = tag;
    items[start + 1] = first;
    items[start + 2] = second;
    for (let index = HEAD; index < size; index++) items[start + index] = parts[from + index - HEAD];
    return this.addRow(slot, hash);
  }

  /** A term without parts, if it was ever made. */
  find(tag: Tag, first: number, second: number): Term {
    return this.slots[this.slotOf(mix(mix(tag, first), second), tag, first, second, NO_PARTS, 0)];
  }

  holding(tag: Tag): Term[] {
    const found: Term[] = [];
    for (let term = 1, { count } = this; term < count; term++)
      if (this.tag(term) === tag && this.holds(term)) found.push(term);
    return found;
  }

  tag(term: Term): Tag {
    return this.pool.items[this.rows.items[term * ROW]] as Tag;
  }

  first(term: Term): number {
    return this.pool.items[this.rows.items[term * ROW] + 1];
  }

  /** The text that its first number stands for. */
  text(term: Term): string {
    return this.texts[this.first(term)];
  }

  second(term: Term): number {
    return this.pool.items[this.rows.items[term * ROW] + 2];
  }

  size(term: Term): number {
    return this.rows.items[(term + 1) * ROW] - this.rows.items[term * ROW] - HEAD;
  }

  part(term: Term, index = 0): Term {
    return this.pool.items[this.rows.items[term * ROW] + HEAD + index];
  }

  parts(term: Term): Term[] {
    const parts: Term[] = [];
    for (let index = 0; index < this.size(term); index++) parts.push(this.part(term, index));
    return parts;
  }

  holds(term: Term): boolean {
    return this.rows.items[term * ROW + HOLDS] === 1;
  }

  partsHold(term: Term): boolean {
    for (let index = this.size(term) - 1; index >= 0; index--) if (!this.holds(this.part(term, index))) return false;
    return true;
  }

  refute(term: Term): void {
    this.rows.items[term * ROW + HOLDS] = 0;
  }

  note(term: Term): number {
    return this.rows.items[term * ROW + NOTE];
  }

  setNote(term: Term, note: number): void {
    this.rows.items[term * ROW + NOTE] = note;
  }

  /** The one that has the term, or else the empty one that is to have it. */
  private slotOf(hash: number, tag: Tag, first: number, second: number, parts: readonly Term[], from: number): number {
    const { slots } = this;
    const rows = this.rows.items;
    const pool = this.pool.items;
    const size = HEAD + parts.length - from;
    for (let slot = (hash >>> 4) & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const term = slots[slot];
      if (term === 0) return slot;
      const start = rows[term * ROW];
      if (rows[term * ROW + 1] !== hash || rows[(term + 1) * ROW] - start !== size) continue;
      if (pool[start] !== tag || pool[start + 1] !== first || pool[start + 2] !== second) continue;
      let index = HEAD;
      while (index < size && pool[start + index] === parts[from + index - HEAD]) index++;
      if (index === size) return slot;
    }
  }

  private addRow(slot: number, hash: number): Term {
    const term = this.count;
    const end = this.rows.extend(ROW);
    const { items } = this.rows;
    items[term * ROW + 1] = hash;
    items[term * ROW + HOLDS] = 1;
    items[end] = this.pool.length;
    this.slots[slot] = term;
    if (2 * term > this.slots.length) this.spread();
    return term;
  }

  private spread(): void {
    const slots = new Int32Array(2 * this.slots.length);
    const { count } = this;
    const { items } = this.rows;
    for (let term = 1; term < count; term++) {
      let slot = (items[term * ROW + 1] >>> 4) & (slots.length - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = term;
    }
    this.slots = slots;
  }
}
