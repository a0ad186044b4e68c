// The typed methods of earlier runs, with what each has read. It is only numbers and texts, so it loads at once.
import type { SourceDigests } from "../../program/model/digests.js";
import { Column } from "./column.js";
import { Records } from "./records.js";
import { Terms } from "./terms.js";

export class Archive {
  records = new Records(new Terms());
  /** A digest of the prelude, and of how the program has changed the prelude's types. */
  world = 0;
  /** Its size after it was first filled. */
  private firstSize = 0;
  /** The share of the program that the last run had to type. */
  novelty = 0;
  readonly digests: SourceDigests = new WeakMap();

  get isEmpty(): boolean {
    return this.firstSize === 0;
  }

  /** Starts again for another world, and also once most of it is left over from earlier texts of the program. */
  prepareFor(world: number): void {
    if (world !== this.world || this.size() > 2 * this.firstSize + SPARE_SIZE) this.clear();
    this.world = world;
  }

  noteFilled(): void {
    this.firstSize ||= this.size();
  }

  clear(): void {
    this.records = new Records(new Terms());
    this.firstSize = 0;
  }

  /** Each column is followed by some room, so that the next run can add to it without copying it. */
  toBytes(): Uint8Array[] {
    const { terms, pool } = this.records;
    const used = [terms.pool.used(), terms.rows.used(), terms.slots, pool.used()];
    const head = Int32Array.of(this.world, this.firstSize, ...used.map(({ length }) => length));
    const columns = used.flatMap((column) => [column, new Int32Array(roomAfter(column.length))]);
    const texts = new TextEncoder().encode(JSON.stringify(terms.texts));
    const pieces = [head, ...columns].map((each) => new Uint8Array(each.buffer, each.byteOffset, each.byteLength));
    return [...pieces, texts];
  }

  /** The bytes start at a multiple of four, and become the archive's own. */
  static fromBytes(bytes: Uint8Array): Archive {
    let end = 0;
    const take = (length: number): Int32Array => {
      end += 4 * length;
      return new Int32Array(bytes.buffer, bytes.byteOffset + end - 4 * length, length);
    };
    const [world, firstSize, ...lengths] = take(HEAD_SIZE);
    const [termPool, rows, slots, recordPool] = lengths.map(
      (length) => new Column(take(length + roomAfter(length)), length),
    );
    const texts = JSON.parse(new TextDecoder().decode(bytes.subarray(end))) as string[];
    const archive = new Archive();
    archive.records = new Records(new Terms(texts, termPool, rows, slots.used()), recordPool);
    archive.world = world;
    archive.firstSize = firstSize;
    return archive;
  }

  private size(): number {
    const { terms, pool } = this.records;
    return terms.pool.length + terms.rows.length + pool.length;
  }
}

function roomAfter(length: number): number {
  return 2048 + (length >> 5);
}

const HEAD_SIZE = 6;
const SPARE_SIZE = 1 << 20;
