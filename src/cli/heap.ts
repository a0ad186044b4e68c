// Keeps the heap of a long run near the size of what is in use.
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

export interface HeapGuard {
  /** To be called now and then during the work. */
  inspect(): void;
  release(): void;
}

/**
 * V8 lets the heap grow to four times its live size between collections. That is fastest for one program, but
 * a project's specs are many programs in turn, whose garbage would then add up to gigabytes.
 */
export function guardHeap(): HeapGuard {
  let isTight = false;
  let due = 0;
  return {
    inspect(): void {
      if (isTight || Date.now() < due) return;
      due = Date.now() + pauseMilliseconds;
      if (getHeapStatistics().used_heap_size < roomyBytes) return;
      isTight = true;
      setFlagsFromString(`--heap-growing-percent=${tightGrowthPercent} --expose-gc`);
      // The size at which the next collection is due is set only by a collection.
      runInNewContext("gc()");
    },
    /** V8 refuses a code cache that was made under other flags. */
    release(): void {
      if (isTight) setFlagsFromString("--heap-growing-percent=0 --no-expose-gc");
    },
  };
}

/** To look at the heap costs more than to read a small file. */
const pauseMilliseconds = 200;
const roomyBytes = 500 << 20;
const tightGrowthPercent = 60;
