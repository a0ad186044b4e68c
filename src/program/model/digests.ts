// Sums up the text of a program's files in numbers, so that two runs can tell cheaply what is the same.
import type { Source } from "../../source/source.js";
import type { Program } from "./program.js";

export function mix(digest: number, value: number): number {
  const product = Math.imul(digest ^ value, 0x9e3779b1);
  return (Math.imul((product << 15) | (product >>> 17), 0x85ebca6b) + 0x6b43a9b5) | 0;
}

export function digestOfText(text: string, start = 0, end = text.length): number {
  let digest = 0x811c9dc5 | 0;
  for (let index = start; index < end; index++) digest = Math.imul(digest ^ text.charCodeAt(index), 0x01000193);
  return mix(digest, end - start);
}

/** An edit inside a body changes a source's text in place. */
export type SourceDigests = WeakMap<Source, { readonly text: string; readonly digest: number }>;

/** For each file, a digest of its text and of all that the macros in it have given so far. */
export function digestsOfFiles({ files, steps }: Program, known: SourceDigests): Map<string, number> {
  const digests = new Map<string, number>();
  const add = (source: Source, place: number): void => {
    let entry = known.get(source);
    if (entry?.text !== source.text) {
      entry = { text: source.text, digest: digestOfSource(source) };
      known.set(source, entry);
    }
    digests.set(source.file, mix(mix(digests.get(source.file) ?? 0, place), entry.digest));
  };
  for (const { source } of files.values()) add(source, 0);
  for (const { source, depth, node } of steps.all) add(source, depth === 0 ? (node.span?.start ?? 0) : depth);
  return digests;
}

const FRESH_PREFIX = "__temp_";

function digestOfSource({ file, text, origin }: Source): number {
  return mix(
    digestOfText(origin ? (origin.definition?.source.file ?? "") : file),
    digestOfPiece(text, origin !== undefined),
  );
}

/** The numbers of fresh variables depend on all earlier files, so only their distances count. */
export function digestOfPiece(text: string, isGenerated: boolean): number {
  if (!isGenerated) return digestOfText(text);
  let digest = 0;
  let done = 0;
  let first: number | undefined;
  for (let at = text.indexOf(FRESH_PREFIX); at >= 0; at = text.indexOf(FRESH_PREFIX, done)) {
    let end = at + FRESH_PREFIX.length;
    while (isWordCharacter(text.charCodeAt(end))) end++;
    let digits = end;
    while (isDigit(text.charCodeAt(digits - 1))) digits--;
    const number = Number(text.slice(digits, end));
    first ??= number;
    digest = mix(mix(digest, digestOfText(text, done, digits)), number - first);
    done = end;
  }
  return mix(digest, digestOfText(text, done));
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function isWordCharacter(code: number): boolean {
  return isDigit(code) || code === 95 || ((code | 32) >= 97 && (code | 32) <= 122);
}
