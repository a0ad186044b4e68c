// What the cache asks of the place where it is kept.

export type Shelf = "libraries" | "declarations" | "methods" | "trees" | "answers";

export interface Image {
  /** It starts at a multiple of four bytes. Only what has been loaded is there. */
  readonly bytes: Uint8Array;
  /** Loads a range, and gives the end of what is now known to be loaded from `start` on. */
  load(start: number, end: number): number;
  /** Lets go of an image that will not be used, so that its entry can be replaced. */
  close(): void;
}

export interface Store {
  /** What was last written under the key by this build, whole, or else nothing. */
  read(shelf: Shelf, key: string): Image | undefined;
  /** May do nothing. The image comes in parts, since a large one is slow to join. */
  write(shelf: Shelf, key: string, image: readonly Uint8Array[]): void;
  /** Also brings the store back within its bound. No image may be used after this. */
  close(): void;
}
