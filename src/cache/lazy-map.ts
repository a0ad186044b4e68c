// A map whose values are decoded when they are first asked for.

/** Its values are objects. Until one is read, a number stands in for it: its place in the image. */
export class LazyMap<Key> extends Map<Key, unknown> {
  readonly #valueAt: (place: number) => unknown;
  #isComplete = false;

  constructor(valueAt: (place: number) => unknown) {
    super();
    this.#valueAt = valueAt;
  }

  override get(key: Key): unknown {
    const held = super.get(key);
    if (typeof held !== "number") return held;
    const value = this.#valueAt(held);
    this.set(key, value);
    return value;
  }

  /** Those that `valueAt` has yet to read are given as their places. Nothing, for a map that reads from elsewhere. */
  heldEntries(valueAt: (place: number) => unknown): MapIterator<[Key, unknown]> | undefined {
    return valueAt === this.#valueAt ? super.entries() : undefined;
  }

  override values(): MapIterator<unknown> {
    this.#complete();
    return super.values();
  }

  override entries(): MapIterator<[Key, unknown]> {
    this.#complete();
    return super.entries();
  }

  override [Symbol.iterator](): MapIterator<[Key, unknown]> {
    return this.entries();
  }

  override forEach(visit: (value: unknown, key: Key, map: Map<Key, unknown>) => void): void {
    this.#complete();
    super.forEach(visit);
  }

  #complete(): void {
    if (!this.#isComplete) for (const key of this.keys()) this.get(key);
    this.#isComplete = true;
  }
}
