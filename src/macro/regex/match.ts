// Matches a regex literal against a string, stepping through it as Crystal does.
import type { Node, RegexLiteral } from "../../syntax/nodes.js";
import { fault } from "../faults/errors.js";
import { checkCollectionSize, checkStringSize } from "../faults/limits.js";
import type { Run } from "../run/run.js";
import { isAscii } from "../text/plain.js";
import { withinTimeLimit } from "./clock.js";
import { type Translation, translate } from "./translate.js";

export interface Match {
  /** In UTF-16 units. */
  readonly start: number;
  readonly text: string;
  /** What each group took, by number; 0 is the whole match. */
  readonly groups: readonly (string | undefined)[];
  /** The name of each group that has one, by number. */
  readonly names: readonly (string | undefined)[];
}

export function findMatches(
  run: Run,
  literal: RegexLiteral,
  subject: string,
  most = Number.POSITIVE_INFINITY,
): Match[] {
  const { regex, names, worstCase } = compiled(literal, isAscii(subject));
  const collect = (): Match[] => {
    const matches: Match[] = [];
    for (const found of subject.matchAll(regex)) {
      const groups = names.map((_, number) => (number === 0 ? found[0] : found.groups?.[`g${number}`]));
      if (matches.push({ start: found.index, text: found[0], groups, names }) >= most) break;
      checkCollectionSize(matches.length);
    }
    return matches;
  };
  return withinTimeLimit(run, worstCase(subject.length), collect);
}

export function replaceMatches(
  run: Run,
  literal: RegexLiteral,
  subject: string,
  replace: (match: Match) => string,
): string {
  let result = "";
  let done = 0;
  for (const match of findMatches(run, literal, subject)) {
    run.charge(4);
    result += subject.slice(done, match.start) + replace(match);
    checkStringSize(result.length);
    done = match.start + match.text.length;
  }
  return result + subject.slice(done);
}

/** Fills in `\0` to `\9` and `\k<name>`. */
export function withBackreferences(replacement: string, { groups, names }: Match): string {
  let added = 0;
  return replacement.replace(/\\(?:\\|(\d)|k<([^>]*)>)/g, (_, digit: string | undefined, name: string | undefined) => {
    if (digit === undefined && name === undefined) return "\\";
    const text = digit
      ? (groups[Number(digit)] ?? "")
      : groups.find((group, number) => names[number] === name && group !== undefined);
    if (text === undefined)
      throw fault("invalid-macro-value", `The replacement names the group '${name}', which this match does not have.`);
    added += text.length;
    checkStringSize(added);
    return text;
  });
}

/** What the groups of a separator took stands between the parts. */
export function splitAtMatches(run: Run, literal: RegexLiteral, subject: string): string[] {
  const parts: string[] = [];
  let done = 0;
  for (const { start, text, groups } of findMatches(run, literal, subject)) {
    if (start + text.length === done || start === subject.length) continue;
    parts.push(subject.slice(done, start), ...groups.slice(1).filter((group) => group !== undefined));
    checkCollectionSize(parts.length);
    done = start + text.length;
  }
  return [...parts, subject.slice(done)];
}

/** A memo of a pure function: a pattern's translations, by its options and the kind of subject. */
const translations = new WeakMap<Node, Map<string, Translation>>();

function compiled({ value, options }: RegexLiteral, asciiSubject: boolean): Translation {
  if (value.kind !== "StringLiteral")
    throw fault("invalid-regex", "Macro code cannot match a regex that has an interpolation.");
  const known = translations.get(value) ?? new Map<string, Translation>();
  const key = `${options} ${asciiSubject}`;
  const translation = known.get(key) ?? translate(value.value, options, asciiSubject);
  translations.set(value, known.set(key, translation));
  return translation;
}
