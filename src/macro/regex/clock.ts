// The time that one run of a macro has left for matching regexes.
import { fault } from "../faults/errors.js";
import { LIMITS } from "../faults/limits.js";
import type { Run } from "../run/run.js";

/** `tries` bounds the steps that `match` can take. All its time counts, but a timer costs more than a short match. */
export function withinTimeLimit<Value>(run: Run, tries: number, match: () => Value[]): Value[] {
  const left = LIMITS.regexSeconds * 1000 - run.regexMilliseconds;
  const measured = (): Value[] => {
    const start = performance.now();
    const value = match();
    run.regexMilliseconds += performance.now() - start;
    return value;
  };
  const value =
    left <= 0 ? undefined : tries <= HARMLESS_TRIES ? measured() : run.context.program.host.timed(left, measured);
  if (value) return value;
  throw fault("regex-limit", `Matching this regex passed the time limit of ${LIMITS.regexSeconds} seconds.`);
}

const HARMLESS_TRIES = 1e8;
