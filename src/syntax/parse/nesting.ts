// How deeply brackets, blocks and the like may nest.
import type { Source } from "../../source/source.js";

/** Matching and building to this depth fit Node's default stack, which is all that `parse` has. */
export const NESTING_LIMIT = 256;

/** A pasted sum is printed with brackets around each partial sum, so it nests once for each of its terms. */
const GENERATED_NESTING_LIMIT = 10_000;

export function nestingLimitOf({ origin }: Source): number {
  return origin ? GENERATED_NESTING_LIMIT : NESTING_LIMIT;
}
