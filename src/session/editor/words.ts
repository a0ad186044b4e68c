// Finds the name that a place in a text lies in, also where the text is no code yet.
import type { Source, Span } from "../../source/source.js";

/** Crystal takes every character beyond ASCII for a letter. */
export function isNameCharacter(character: string | undefined): boolean {
  return character !== undefined && (character >= "\xa0" || nameCharacters.includes(character));
}

const nameCharacters = "_0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

export function wordAt(source: Source, offset: number): Span | undefined {
  const { text } = source;
  const isSuffix = (at: number): boolean =>
    (text[at] === "?" || text[at] === "!") && text[at + 1] !== "=" && isNameCharacter(text[at - 1]);
  let start = !isNameCharacter(text[offset]) && isSuffix(offset - 1) ? offset - 1 : offset;
  let end = start;
  while (isNameCharacter(text[start - 1])) start--;
  while (isNameCharacter(text[end])) end++;
  return start < end ? { source, start, end: isSuffix(end) ? end + 1 : end } : undefined;
}
