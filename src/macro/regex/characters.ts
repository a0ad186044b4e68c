// Reads the parts of a PCRE pattern that stand for one character: literals, escapes and bracketed classes.
import { fault } from "../faults/errors.js";

/** A pattern that is being read. */
export class Pattern {
  private offset = 0;

  constructor(
    readonly source: string,
    /** The subject has only ASCII, so the classes of Unicode, which are slow to compile, are not needed. */
    readonly ascii: boolean,
  ) {}

  /** Moves past what a sticky regex matches here, if it does. */
  take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.offset;
    const match = token.exec(this.source);
    if (match) this.offset = token.lastIndex;
    return match;
  }

  invalid(problem: string): Error {
    return fault("invalid-regex", `The regex /${this.source}/ is malformed: ${problem}.`);
  }

  unsupported(feature: string): Error {
    return fault("unsupported-regex", `The regex /${this.source}/ uses ${feature}, which crystal-macro cannot match.`);
  }
}

/** A code point, or a class in the syntax of JavaScript's `v` mode. */
export type Characters = number | string;

export function namedClass(name: string, ascii: boolean): string | undefined {
  const forms = Object.hasOwn(CLASSES, name) ? CLASSES[name] : undefined;
  return forms && `[${forms[ascii ? 0 : forms.length - 1]}]`;
}

/** Reads a literal character or an escape. */
export function readCharacters(pattern: Pattern): Characters {
  const plain = pattern.take(/[^\\]|\\[^A-Za-z0-9]/suy);
  if (plain) return plain[0].codePointAt(plain[0].startsWith("\\") ? 1 : 0) ?? 0;
  const hex = pattern.take(/\\x\{([\da-f]+)\}|\\x([\da-f]{0,2})/iy);
  if (hex) return Number.parseInt(hex[1] ?? (hex[2] || "0"), 16);
  const octal = pattern.take(/\\o\{([0-7]+)\}|\\([0-7]{1,3})/y);
  if (octal) return Number.parseInt(octal[1] ?? octal[2], 8);
  const control = pattern.take(/\\c([ -~])/y);
  if (control) return control[1].toUpperCase().charCodeAt(0) ^ 64;
  const property = pattern.take(/\\([pP])(?:\{(\^?)([^}]+)\}|(\w))/y);
  if (property)
    return `[${(property[1] === "P") !== (property[2] === "^") ? "^" : ""}${unicodeProperty(property[3] ?? property[4])}]`;
  const letter = pattern.take(/\\(.)/y)?.[1];
  if (!letter) throw pattern.invalid("it ends in a backslash");
  if (letter in CONTROLS) return CONTROLS[letter];
  const shorthand = namedClass(SHORTHANDS[letter.toLowerCase()] ?? "", pattern.ascii);
  if (shorthand) return letter in SHORTHANDS ? shorthand : `[^${shorthand}]`;
  throw "CGKXg".includes(letter) ? pattern.unsupported(`\\${letter}`) : pattern.invalid(`\\${letter} means nothing`);
}

/** Reads a class, after its `[`. With `fold`, letters stand for both their cases. */
export function readClass(pattern: Pattern, fold: boolean): string {
  let members = pattern.take(/\^/y) ? "^" : "";
  do {
    const quoted = pattern.take(/\\Q(.*?)\\E/sy);
    if (quoted) {
      members += quotedCharacters(quoted[1], fold);
      continue;
    }
    const low = readMember(pattern);
    const high = typeof low === "number" && pattern.take(/-(?!\])/y) ? readMember(pattern) : low;
    if (typeof low === "string") members += low;
    else if (typeof high === "string" || high < low) throw pattern.invalid("a range in a class is out of order");
    else members += rangeOf(low, high, fold);
  } while (!pattern.take(/\]/y));
  return `[${members}]`;
}

export function quotedCharacters(text: string, fold: boolean): string {
  return [...text].map((char) => written(char.codePointAt(0) ?? 0, fold)).join("");
}

export function written(characters: Characters, fold: boolean): string {
  return typeof characters === "string" ? characters : `[${rangeOf(characters, characters, fold)}]`;
}

const CONTROLS: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, f: 12, r: 13, e: 27 };
const SHORTHANDS: Readonly<Record<string, string>> = { d: "digit", w: "word", s: "space", h: "blank", v: "vertical" };

/** For an ASCII subject, then for any other. */
const CLASSES: Readonly<Record<string, readonly string[]>> = {
  alnum: ["A-Za-z0-9", "\\p{L}\\p{N}"],
  alpha: ["A-Za-z", "\\p{L}"],
  ascii: ["\\x00-\\x7f"],
  blank: ["\\t ", "\\t\\p{Zs}\\u180e"],
  cntrl: ["\\x00-\\x1f\\x7f", "\\p{Cc}"],
  digit: ["0-9", "\\p{Nd}"],
  graph: ["\\x21-\\x7e", "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}"],
  lower: ["a-z", "\\p{Ll}"],
  print: ["\\x20-\\x7e", "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Zs}"],
  punct: ["\\x21-\\x2f\\x3a-\\x40\\x5b-\\x60\\x7b-\\x7e", "\\p{P}[\\p{S}&&\\p{ASCII}]"],
  space: ["\\t-\\r ", "\\t-\\r\\x85\\u180e\\p{Z}"],
  upper: ["A-Z", "\\p{Lu}"],
  vertical: ["\\n-\\r\\x85\\u2028\\u2029"],
  word: ["A-Za-z0-9_", "\\p{L}\\p{N}\\p{Mn}\\p{Pc}"],
  xdigit: ["0-9A-Fa-f"],
};

function readMember(pattern: Pattern): Characters {
  if (pattern.take(/$/y)) throw pattern.invalid("a '[' is not closed");
  const posix = pattern.take(/\[:(\^?)([a-z]+):\]/y);
  if (!posix) return readCharacters(pattern);
  const members = namedClass(posix[2], pattern.ascii);
  if (!members) throw pattern.invalid(`there is no class '${posix[2]}'`);
  return `[${posix[1]}${members}]`;
}

function unicodeProperty(name: string): string {
  if (name === "L&") return "\\p{LC}";
  const isScript =
    name.length > 2 &&
    /^[A-Z][a-z]+$/.test(name) &&
    !/^(?:Any|Alpha|Alphabetic|Lower|Lowercase|Upper|Uppercase|Emoji)$/.test(name);
  return `\\p{${isScript ? "Script=" : ""}${name}}`;
}

/** The letters that have another case all lie below this. */
const LAST_CASED = 0x1e943;

function rangeOf(low: number, high: number, fold: boolean): string {
  const escaped = (code: number): string => `\\u{${code.toString(16)}}`;
  let members = low === high ? escaped(low) : `${escaped(low)}-${escaped(high)}`;
  for (let code = low; fold && code <= Math.min(high, LAST_CASED); code++) {
    const char = String.fromCodePoint(code);
    const other = char === char.toLowerCase() ? char.toUpperCase() : char.toLowerCase();
    if (other !== char && [...other].length === 1) members += escaped(other.codePointAt(0) ?? code);
  }
  return members;
}
