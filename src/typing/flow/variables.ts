// The local variables at one point of a body. A branch is tried in place and then undone, so it costs what it assigns.
import type { Outcome } from "../state.js";
import { doubt, estimate, isLive, isNever, join, typeIn, unite, type Value } from "../values.js";

export type Changes = ReadonlyMap<string, Value>;

export const NO_CHANGES: Changes = new Map();

export class Variables {
  private readonly values: Map<string, Value>;
  private readonly trail: { name: string; before: Value | undefined }[] = [];

  private declarations: Map<string, Value> | undefined;

  /** `nil` is what a variable holds on a path that never assigned it. */
  constructor(
    private readonly nil: Value,
    initial: Iterable<readonly [string, Value]>,
  ) {
    this.values = new Map(initial);
  }

  get(name: string): Value | undefined {
    return this.values.get(name);
  }

  set(name: string, value: Value): void {
    this.trail.push({ name, before: this.values.get(name) });
    this.values.set(name, value);
  }

  /** Notes the type in `name : Type`. */
  declare(name: string, value: Value): void {
    this.declarations ??= new Map();
    this.declarations.set(name, value);
  }

  declared(name: string): Value | undefined {
    return this.declarations?.get(name);
  }

  apply(changes: Changes): void {
    for (const [name, value] of changes) this.set(name, value);
  }

  *names(): Iterable<string> {
    for (const name of this.values.keys()) if (name !== "self") yield name;
  }

  copy(): Variables {
    return new Variables(this.nil, this.values);
  }

  mark(): number {
    return this.trail.length;
  }

  changesSince(mark: number): Changes {
    if (mark >= this.trail.length) return NO_CHANGES;
    return new Map(this.trail.slice(mark).map(({ name }) => [name, this.values.get(name) ?? this.nil]));
  }

  /** Undoes all since the mark, and gives what that was. */
  rollBack(mark: number): Changes {
    const changes = this.changesSince(mark);
    for (const { name, before } of this.trail.splice(mark).reverse()) {
      if (before) this.values.set(name, before);
      else this.values.delete(name);
    }
    return changes;
  }

  /** For each variable assigned since the mark, all that it has held since then. */
  historySince(mark: number): Changes {
    const history = new Map<string, Value>();
    for (const { name, before } of this.trail.slice(mark)) {
      history.set(name, join(history.get(name) ?? this.values.get(name) ?? this.nil, before ?? this.nil));
    }
    return history;
  }

  /** The changes after one of these ways was taken. A way that does not return adds only its variables' names. */
  merge(outcomes: readonly Outcome[], combine: (left: Value, right: Value) => Value = join): Changes {
    if (outcomes.every(({ changes }) => changes.size === 0)) return NO_CHANGES;
    const open = outcomes.filter(({ value }) => !isNever(value));
    // A way whose value is unknown might end in a call that never returns.
    const inexact = open.length > 1 && open.some(({ value }) => !typeIn(value));
    const merged = new Map<string, Value>();
    for (const { changes } of outcomes) {
      for (const name of changes.keys()) {
        if (merged.has(name)) continue;
        // Where no way returns, a variable that only they assign has no type.
        const current = this.values.get(name) ?? (open.length > 0 ? this.nil : (outcomes[0] as Outcome).value);
        const held = open.map((outcome) => outcome.changes.get(name) ?? current);
        let value = held.length === 0 || held.reduce(unite).id === current.id ? current : held.reduce(combine);
        // Each way may have had none of the variable's types, but not all of them.
        if (!isLive(value) && isLive(current) && combine === join && open.length === outcomes.length)
          value = estimate(typeIn(value));
        const sure = !inexact || open.some((way, index) => typeIn(way.value) && held[index]?.id === value.id);
        merged.set(name, sure || held.every(({ id }) => id === value.id) ? value : doubt(value));
      }
    }
    return merged;
  }
}

/** The first changes, and then the second. */
export function sequence(first: Changes, second: Changes): Changes {
  if (first.size === 0) return second;
  return second.size === 0 ? first : new Map([...first, ...second]);
}
