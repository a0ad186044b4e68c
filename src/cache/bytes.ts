// A buffer that grows as it is written.

export class ByteWriter {
  length = 0;
  private buffer = new Uint8Array(1 << 12);
  private readonly encoder = new TextEncoder();

  /** Base 128, the low digits first. */
  number(value: number): void {
    this.reserve(5);
    const { buffer } = this;
    let rest = value;
    for (; rest > 127; rest >>>= 7) buffer[this.length++] = rest | 128;
    buffer[this.length++] = rest;
  }

  /** As UTF-8. */
  text(value: string): void {
    this.reserve(3 * value.length);
    const { buffer, length } = this;
    let index = 0;
    // For a short text, the encoder's call costs more than the copying.
    for (; value.length < 64 && value.charCodeAt(index) < 128; index++)
      buffer[length + index] = value.charCodeAt(index);
    this.length += index === value.length ? index : this.encoder.encodeInto(value, buffer.subarray(length)).written;
  }

  bytes(value: Uint8Array): void {
    this.reserve(value.length);
    this.buffer.set(value, this.length);
    this.length += value.length;
  }

  /** Leaves two bytes for a number that is not yet known. Give the result to `closeTag` with that number. */
  openTag(): number {
    this.reserve(2);
    this.length += 2;
    return this.length - 2;
  }

  closeTag(place: number, tag: number): void {
    if (tag >= 1 << 14) throw new RangeError("An entry has too many shapes");
    this.buffer[place] = tag | 128;
    this.buffer[place + 1] = tag >> 7;
  }

  /** Leaves four bytes for the length of what follows. Give the result to `closeBlock` after that. */
  openBlock(): number {
    this.reserve(4);
    this.length += 4;
    return this.length;
  }

  closeBlock(start: number): void {
    const length = this.length - start;
    if (length >= 1 << 28) throw new RangeError("A part of an entry is too large");
    // A number in exactly four digits.
    for (let digit = 0; digit < 4; digit++) {
      this.buffer[start - 4 + digit] = ((length >> (7 * digit)) & 127) | (digit < 3 ? 128 : 0);
    }
  }

  written(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  private reserve(size: number): void {
    if (this.length + size <= this.buffer.length) return;
    const larger = new Uint8Array(2 * (this.length + size));
    larger.set(this.written());
    this.buffer = larger;
  }
}
