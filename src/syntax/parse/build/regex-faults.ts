// Finds the faults of a regular expression that are certain without a PCRE engine.

/** The end of a sentence about the first fault, if there is one. */
export function regexFault(pattern: string): string | undefined {
  // Comments, quoting and verbs change what brackets mean, so a pattern that has them is taken on trust.
  if (/\(\?(?:[#C]|[\^a-zA-Z]*x)|\(\*|\\[QEc]/.test(pattern)) return undefined;
  let depth = 0;
  let inClass = false;
  const tokens = /\\.|\[:\^?\w+:\]|\[\^?\]?|[\]()]/gs;
  for (let found = tokens.exec(pattern); found; found = tokens.exec(pattern)) {
    const [token] = found;
    if (/^\\[FLlUu]/.test(token)) return `has the escape ${token}, which PCRE does not know`;
    if (token[0] === "\\" || token.startsWith("[:")) continue;
    if (inClass) inClass = !token.endsWith("]");
    else if (token[0] === "[") inClass = true;
    else if (token === "(") depth++;
    else if (token === ")" && --depth < 0) return "has a ')' that closes nothing";
  }
  if (inClass) return "has a '[' that is not closed";
  return depth > 0 ? "has a '(' that is not closed" : undefined;
}
