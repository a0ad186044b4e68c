// Writes strings, characters, symbols and keys as Crystal's `inspect` does.

export function quoteString(value: string): string {
  return `"${escapeString(value)}"`;
}

/** The inside of a string literal. */
export function escapeString(value: string): string {
  return MAYBE_SPECIAL.test(value) ? value.replace(SPECIAL_IN_STRING, escapeInString) : value;
}

export function quoteChar(value: string): string {
  if (value === "'") return "'\\''";
  if (value === "\0") return "'\\0'";
  return value === '"' ? `'"'` : `'${escapeString(value)}'`;
}

/** A symbol literal, with its colon. */
export function quoteSymbol(value: string): string {
  return `:${BARE_SYMBOLS.has(value) ? value : quoteKey(value)}`;
}

/** The key of a named argument or a named tuple, without its colon. */
export function quoteKey(key: string): string {
  return key !== "_" && /^[A-Za-z_]\w*$/.test(key) ? key : quoteString(key);
}

/** The inside of a regular expression between slashes. */
export function escapeRegex(source: string): string {
  return source.replace(/\\.|\//gs, (found) => (found === "/" ? "\\/" : found));
}

const BARE_SYMBOLS: ReadonlySet<string> = new Set(
  "_ + - * / // % ** &+ &- &* &** & | ^ ~ << >> ! == != === =~ !~ < <= > >= <=> [] []? []=".split(" "),
);

const MAYBE_SPECIAL = /[^ !$-[\]-~]/;
const SPECIAL_IN_STRING = /["\\]|#\{|(?! )[\p{Cc}\p{Cf}\p{Co}\p{Cs}\p{Z}]/gu;

const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  "\\": "\\\\",
  "#{": "\\#{",
  "\x07": "\\a",
  "\b": "\\b",
  "\x1b": "\\e",
  "\f": "\\f",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "\v": "\\v",
};

function escapeInString(found: string): string {
  const short = SHORT_ESCAPES[found];
  if (short) return short;
  const code = found.codePointAt(0) ?? 0;
  const digits = code.toString(16).toUpperCase();
  // These lone surrogates stand for bytes that are not valid UTF-8.
  if (code >= 0xdc80 && code <= 0xdcff) return `\\x${digits.slice(2)}`;
  return code > 0xffff ? `\\u{${digits}}` : `\\u${digits.padStart(4, "0")}`;
}
