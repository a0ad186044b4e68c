// A buffer that grows as it is written.

export class ByteWriter {
  length = 0;
  private buffer = Buffer.allocUnsafe(1 << 12);

  /** Base 128, the low digits first. */
  number(value: number): void {
    this.reserve(5);
    const { buffer } = this;
    let rest = value;
    for (; rest > 127; rest >>>= 7) buffer[this.length++] = rest | 128;
    buffer[this.length++] = rest;
  }

  text(value: string, encoding: BufferEncoding): void {
    this.reserve(Buffer.byteLength(value, encoding));
    this.length += this.buffer.write(value, this.length, encoding);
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

  written(): Buffer {
    return this.buffer.subarray(0, this.length);
  }

  private reserve(size: number): void {
    if (this.length + size <= this.buffer.length) return;
    const larger = Buffer.allocUnsafe(2 * (this.length + size));
    this.buffer.copy(larger, 0, 0, this.length);
    this.buffer = larger;
  }
}
