// What the cache asks of the place where it is kept.

export type Shelf = "libraries" | "trees";

export interface Store {
  /** What was last written under the key by this build, whole, or else nothing. */
  read(shelf: Shelf, key: string): Buffer | undefined;
  /** May do nothing. */
  write(shelf: Shelf, key: string, image: Buffer): void;
  /** Brings what was written to back within its bound. */
  trim(): void;
  /** A text that is never the same after the file has changed. Absent where that cannot be promised. */
  stampOf(path: string): string | undefined;
}
