// Tells that a file is unchanged without reading it.
import { statSync } from "node:fs";

/** No program can set the time of the last change of status, as it can the time of modification. */
export function createStamper(): (path: string) => string | undefined {
  // A file that has only just changed could change again within the same tick.
  const settled = Date.now() - settlingMilliseconds;
  return (path) => {
    try {
      const { dev, ino, size, mtimeMs, ctimeMs } = statSync(path);
      const isSettled = ctimeMs > 0 && Math.max(ctimeMs, mtimeMs) < settled;
      return isSettled ? `${dev} ${ino} ${size} ${mtimeMs} ${ctimeMs}` : undefined;
    } catch {
      return undefined;
    }
  };
}

/** Coarser than any file system's clock. */
const settlingMilliseconds = 3000;
