// Splits a line into words as a POSIX shell does, with quotes and backslashes but no expansions.

/** Gives nothing if a quote is left open. */
export function splitWords(line: string): string[] | undefined {
  const words: string[] = [];
  let word: string | undefined;
  for (const [piece, single, double, escaped] of line.matchAll(/'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)|./gs)) {
    if (piece === "'" || piece === '"') return undefined;
    if (/^[ \t-\r]$/.test(piece)) {
      if (word !== undefined) words.push(word);
      word = undefined;
    } else word = (word ?? "") + (single ?? double?.replace(/\\(["\\])/g, "$1") ?? escaped ?? piece);
  }
  return word === undefined ? words : [...words, word];
}
