// Decodes the escapes in quoted text.
import type { ConcreteTree } from "../concrete-tree.js";

export type Quoting = "string" | "symbol" | "regex" | "raw";

/** The value of a range of the source. */
export function decodeEscapes(tree: ConcreteTree, start: number, end: number, quoting: Quoting): string {
  const text = tree.source.text.slice(start, end);
  if (quoting === "raw" || !text.includes("\\")) return text;
  if (quoting === "regex")
    return text.replace(/\\([\s\S])/g, (whole, next: string) => (/[/ \t-\r]/.test(next) ? next : whole));
  const escapes = /\\(?:x[\da-fA-F]{0,2}|u\{[^}]*\}?|u[\da-fA-F]{0,4}|[0-7]{1,4}|\r?\n[ \t-\r]*|[\s\S])/g;
  const decoded = text.replace(escapes, (written, offset: number) => {
    const value = quoting === "symbol" && written[1] === "\n" ? written.slice(1) : escapeValue(written.slice(1));
    if (typeof value === "string") return value;
    throw tree.error(value.problem, tree.range(start + offset, start + offset + written.length));
  });
  return joinBytes(decoded);
}

export function decodeCharacter(tree: ConcreteTree, start: number, end: number): string {
  const text = tree.source.text.slice(start, end);
  if (text[0] !== "\\") return text;
  if (/^\\[\\'abefnrtv0u]/.test(text)) {
    const value = decodeEscapes(tree, start, end, "string");
    if ([...value].length === 1) return value;
  }
  throw tree.error("This is not the escape of one character", tree.range(start, end));
}

const letters: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

type Decoded = string | { readonly problem: string };

/** `body` is what follows the backslash. */
function escapeValue(body: string): Decoded {
  const head = body[0];
  if (head === "\n" || body.startsWith("\r\n")) return "";
  if (head === "x")
    return body.length === 3
      ? byte(Number.parseInt(body.slice(1), 16))
      : { problem: "Expected two hexadecimal digits after \\x" };
  if (head >= "0" && head <= "7") return byte(Number.parseInt(body, 8));
  if (head !== "u") return letters[head] ?? body;
  if (!/^u(?:[\da-f]{4}|\{[\da-f]{1,6}(?: [\da-f]{1,6})*\})$/i.test(body)) {
    return { problem: "Expected four hexadecimal digits after \\u, or one to six in braces" };
  }
  const points = (body.match(/[\da-f]+/gi) ?? []).map((digits) => Number.parseInt(digits, 16));
  const invalid = points.some((point) => point > 0x10ffff || (point >= 0xd800 && point <= 0xdfff));
  return invalid
    ? { problem: "Unicode has no character with this number" }
    : points.map((point) => String.fromCodePoint(point)).join("");
}

function byte(value: number): Decoded {
  if (value > 0xff) return { problem: "An octal escape cannot be more than \\377" };
  return String.fromCharCode(value < 0x80 ? value : 0xdc00 + value);
}

/** Turns each run of escaped bytes that is valid UTF-8 into its character. */
function joinBytes(text: string): string {
  const sequences =
    /[\udcc2-\udcdf][\udc80-\udcbf]|[\udce0-\udcef][\udc80-\udcbf]{2}|[\udcf0-\udcf4][\udc80-\udcbf]{3}/gu;
  return text.replace(sequences, (bytes) => {
    const character = new TextDecoder("utf-8", { ignoreBOM: true }).decode(
      Uint8Array.from(bytes, (unit) => unit.charCodeAt(0) - 0xdc00),
    );
    return [...character].length === 1 ? character : bytes;
  });
}
