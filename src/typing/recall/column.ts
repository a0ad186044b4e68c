// A list of whole numbers that can be stored and loaded as it is.

export class Column {
  constructor(
    public items: Int32Array = new Int32Array(1024),
    public length = 0,
  ) {}

  /** Adds zeros, and gives the place of the first. */
  extend(count: number): number {
    const start = this.length;
    this.length += count;
    if (this.length > this.items.length) {
      // The system gives memory only for the part that is written, so it is the copies that cost.
      const items = new Int32Array(this.length * (this.length < 1 << 20 ? 4 : 2));
      items.set(this.items);
      this.items = items;
    }
    return start;
  }

  get(index: number): number {
    return index < this.items.length ? this.items[index] : 0;
  }

  /** Also beyond the end. */
  set(index: number, value: number): void {
    if (index >= this.length) this.extend(index + 1 - this.length);
    this.items[index] = value;
  }

  used(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}
