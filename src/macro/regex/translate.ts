// Translates a PCRE pattern, as Crystal compiles it, into a JavaScript regex that matches the same.
import { namedClass, Pattern, quotedCharacters, readCharacters, readClass, written } from "./characters.js";

export interface Translation {
  /** Global. The pattern's group N is its group `gN`. */
  readonly regex: RegExp;
  /** One item for each group and, first, for the whole match: its name, if it has one. */
  readonly names: readonly (string | undefined)[];
  /** At least as many steps as matching can take, on a subject of this length. */
  readonly worstCase: (length: number) => number;
}

/** `options` are a literal's letters. Crystal's `m` is PCRE's `m` and `s` together. */
export function translate(source: string, options: string, asciiSubject: boolean): Translation {
  const state: State = {
    pattern: new Pattern(source, asciiSubject),
    names: [undefined],
    atomics: 0,
    repeats: 0,
    repeatsGroup: false,
    alternatives: 0,
    foldByHand: /\(\?[a-z^-]*i/.test(source),
  };
  const body = readAlternatives(state, new Set(options.replace("m", "ms")));
  if (state.pattern.take(/\)/y)) throw state.pattern.invalid("a ')' closes nothing");
  const { names, repeats, repeatsGroup, alternatives } = state;
  // Each start and each quantifier may try every length, and each `|` both its sides.
  const worstCase = (length: number): number =>
    repeatsGroup ? Number.POSITIVE_INFINITY : (length + 2) ** (repeats + 1) * 2 ** alternatives * (source.length + 1);
  try {
    return {
      regex: new RegExp(body, options.includes("i") && !state.foldByHand ? "gvi" : "gv"),
      names,
      worstCase,
    };
  } catch (thrown) {
    if (!(thrown instanceof SyntaxError)) throw thrown;
    throw state.pattern.invalid(thrown.message.slice(thrown.message.lastIndexOf(": ") + 2).toLowerCase());
  }
}

interface State {
  readonly pattern: Pattern;
  readonly names: (string | undefined)[];
  atomics: number;
  /** How many quantifiers and backreferences it has, and whether a quantifier is on more than one character. */
  repeats: number;
  repeatsGroup: boolean;
  alternatives: number;
  /** The pattern turns `i` on or off as it goes, which no flag of JavaScript's can follow. */
  readonly foldByHand: boolean;
}

/** The letters of PCRE's options that are in force. */
type Flags = Set<string>;

const ANY = "[\\s\\S]";
const START = "(?<![\\s\\S])";
const END = "(?![\\s\\S])";
const END_OF_LAST_LINE = `(?=\\n?${END})`;

const ESCAPES: Readonly<Record<string, string>> = {
  A: START,
  z: END,
  Z: END_OF_LAST_LINE,
  N: "[^\\n]",
  R: "(?:\\r\\n|(?!\\r\\n)[\\n-\\r\\x85\\u2028\\u2029])",
};

function readAlternatives(state: State, flags: Flags): string {
  const { pattern } = state;
  let result = "";
  for (skipBlanks(pattern, flags); !pattern.take(/$|(?=\))/y); skipBlanks(pattern, flags)) {
    const setting = pattern.take(/\(\?([imsxJ]*)(?:-([imsxJ]*))?\)/y);
    if (setting) setFlags(flags, setting[1], setting[2]);
    else if (pattern.take(/\|/y)) {
      state.alternatives++;
      result += "|";
    } else result += readQuantifier(state, flags, readAtom(state, flags));
  }
  return result;
}

function skipBlanks(pattern: Pattern, flags: Flags): void {
  pattern.take(flags.has("x") ? /(?:\(\?#[^)]*\)|\\E|[\t-\r ]|#[^\n]*)*/y : /(?:\(\?#[^)]*\)|\\E)*/y);
}

function setFlags(flags: Flags, on: string, off = ""): Flags {
  for (const letter of on) flags.add(letter);
  for (const letter of off) flags.delete(letter);
  return flags;
}

function readQuantifier(state: State, flags: Flags, atom: string): string {
  skipBlanks(state.pattern, flags);
  const quantifier = state.pattern.take(/([*+?]|\{\d+(?:,\d*)?\})([?+]?)/y);
  if (!quantifier) return atom;
  state.repeats++;
  state.repeatsGroup ||= /^(?:\(|\\k)/.test(atom) && quantifier[1] !== "?";
  const repeatable = atom.startsWith("[") ? atom : `(?:${atom})`;
  return quantifier[2] === "+" ? atomic(state, repeatable + quantifier[1]) : repeatable + quantifier[0];
}

/** A lookahead is never entered again, so matching what it took gives a group that does not backtrack. */
function atomic(state: State, body: string): string {
  const name = `a${state.atomics++}`;
  return `(?:(?=(?<${name}>${body}))\\k<${name}>)`;
}

function readAtom(state: State, flags: Flags): string {
  const { pattern } = state;
  const fold = state.foldByHand && flags.has("i");
  const reference = readBackreference(state);
  if (reference) {
    state.repeats++;
    return reference;
  }
  if (pattern.take(/\(/y)) return readGroup(state, flags);
  if (pattern.take(/\[/y)) return readClass(pattern, fold);
  if (pattern.take(/\./y)) return flags.has("s") ? ANY : ESCAPES.N;
  if (pattern.take(/\^/y)) return flags.has("m") ? `(?:${START}|(?<=\\n)(?=${ANY}))` : START;
  if (pattern.take(/\$/y)) return flags.has("m") ? "(?![^\\n])" : END_OF_LAST_LINE;
  if (pattern.take(/[*+?]/y)) throw pattern.invalid("a quantifier has nothing to repeat");
  const quoted = pattern.take(/\\Q(.*?)(?:\\E|$)/sy);
  if (quoted) return quotedCharacters(quoted[1], fold);
  const letter = pattern.take(/\\([AzZNRbB])/y)?.[1];
  if (letter) return ESCAPES[letter] ?? wordBoundary(letter, pattern.ascii);
  return written(readCharacters(pattern), fold);
}

function wordBoundary(letter: string, ascii: boolean): string {
  if (ascii) return `\\${letter}`;
  const word = namedClass("word", false);
  return `(?${letter === "b" ? "=" : "!"}(?<=${word})(?!${word})|(?<!${word})(?=${word}))`;
}

function readBackreference({ pattern, names }: State): string | undefined {
  const numbered = pattern.take(/\\([1-9])(?!\d)|\\g(-?\d+)|\\g\{(-?\d+)\}/y);
  if (numbered) {
    const number = Number(numbered[1] ?? numbered[2] ?? numbered[3]);
    return `\\k<g${number < 0 ? names.length + number : number}>`;
  }
  const byName = pattern.take(/(?:\\k[<'{]|\\g\{|\(\?P=)(\w+)[>'})]/y);
  if (!byName) return undefined;
  if (!names.includes(byName[1])) throw pattern.invalid(`no earlier group is named '${byName[1]}'`);
  return `\\k<g${names.indexOf(byName[1])}>`;
}

function readGroup(state: State, outer: Flags): string {
  const { pattern, names } = state;
  const readBody = (flags: Flags = new Set(outer)): string => {
    const body = readAlternatives(state, flags);
    if (!pattern.take(/\)/y)) throw pattern.invalid("a '(' is not closed");
    return body;
  };
  const lookaround = pattern.take(/\?<?[=!]/y);
  if (lookaround) return `(${lookaround[0]}${readBody()})`;
  const plain = pattern.take(/\?([imsxJ]*)(?:-([imsxJ]*))?:/y);
  if (plain) return `(?:${readBody(setFlags(new Set(outer), plain[1], plain[2]))})`;
  if (pattern.take(/\?>/y)) return atomic(state, readBody());
  const capture = pattern.take(/\?(?:P?<|')(\w+)[>']|(?![?*])/y);
  if (capture) return `(?<g${names.push(capture[1]) - 1}>${readBody()})`;
  if (pattern.take(/\?\(/y)) throw pattern.unsupported("a conditional group");
  if (pattern.take(/\?(?:[R&]|P>|[+-]?\d)/y)) throw pattern.unsupported("recursion");
  throw pattern.unsupported(`a group that starts with '(${pattern.take(/..?/sy)?.[0]}'`);
}
