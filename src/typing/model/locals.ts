// The local variables of a body, and the types that they hold at one point of it.

import type { Type } from "../../program/types/type.js";
import type { Value } from "./values.js";

/** What holds for a variable wherever it is read. */
export interface Local {
  readonly name: string;
  /** What first assigned it. That tells it from others of its name when the body is typed again. */
  readonly origin: object;
  /** How many blocks, and how many procs, enclose that place. */
  readonly blockDepth: number;
  readonly procDepth: number;
  /** All that has been assigned to it. */
  assigned: Value;
  /** The type in `name : Type`. */
  declared: Type | undefined;
  /** A proc uses it. */
  captured: boolean;
  /** It may be assigned after a proc has captured it. */
  reassigned: boolean;
  /** Once it is both, no assignment or test narrows it, and this is its type everywhere. */
  shared: Value | undefined;
}

/** By the index of the variable. A hole is a variable that is not assigned on the way here. */
export type Held = readonly (Value | undefined)[];

export class Locals {
  readonly all: Local[] = [];
  private readonly names: string[] = [];
  private values: (Value | undefined)[] = [];
  /** No snapshot shares `values`, so it may be changed in place. */
  private owned = true;

  indexOf(name: string): number {
    const { names } = this;
    let index = names.length - 1;
    while (index >= 0 && names[index] !== name) index--;
    return index;
  }

  add(local: Local): number {
    this.names.push(local.name);
    return this.all.push(local) - 1;
  }

  get(index: number): Value | undefined {
    return index < this.values.length ? this.values[index] : undefined;
  }

  set(index: number, value: Value): void {
    if (this.get(index) === value) return;
    if (!this.owned) this.values = this.values.slice();
    this.owned = true;
    while (this.values.length < index) this.values.push(undefined);
    this.values[index] = value;
  }

  snapshot(): Held {
    this.owned = false;
    return this.values;
  }

  restore(held: Held): void {
    this.values = held as (Value | undefined)[];
    this.owned = false;
  }

  /** Forgets all but the first `count` variables, as at the end of a block. */
  truncate(count: number): void {
    if (this.all.length <= count) return;
    this.all.length = count;
    this.names.length = count;
    if (this.values.length > count) this.restore(this.values.slice(0, count));
  }

  /** Those that generated text may name. One that only another branch has assigned is not among them. */
  visibleNames(): string[] {
    const isKnown = (index: number): boolean => this.get(index) !== undefined || this.all[index].declared !== undefined;
    return this.names.filter((name, index) => name !== "self" && !name.includes(" ") && isKnown(index));
  }

  copy(): Locals {
    const copy = new Locals();
    for (const local of this.all) copy.add({ ...local });
    copy.restore(this.snapshot());
    return copy;
  }
}
