// Finds the known name that a misspelt one was most likely meant to be.

/** The closest candidate, if one is close enough to be a slip. Of equally close ones, the first. */
export function nearMiss(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.toLowerCase();
  let best: string | undefined;
  let limit = name.length < 3 ? 0 : Math.min(3, Math.ceil(name.length / 5));
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > limit) continue;
    const distance = editDistance(wanted, candidate.toLowerCase());
    if (distance > limit) continue;
    best = candidate;
    limit = distance - 1;
  }
  return best;
}

/** A sentence to append to a message, with its leading space, or "". */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const found = nearMiss(name, candidates);
  return found === undefined ? "" : ` Did you mean '${found}'?`;
}

/** Insertions, deletions, replacements and swaps of two neighbours each count one. */
function editDistance(from: string, to: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      const replaced = previous[column - 1] + (from[row - 1] === to[column - 1] ? 0 : 1);
      current[column] = Math.min(replaced, previous[column] + 1, current[column - 1] + 1);
      if (row > 1 && column > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1]) {
        current[column] = Math.min(current[column], older[column - 2] + 1);
      }
    }
    older = previous;
    previous = current;
  }
  return previous[to.length];
}
