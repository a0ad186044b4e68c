// Operations on strings that give what Crystal's give. They work by code point.

/** The order of the UTF-8 bytes, which is that of the code points and not that of JavaScript's units. */
export function compareText(first: string, second: string): number {
  let index = 0;
  while (index < first.length && first.charCodeAt(index) === second.charCodeAt(index)) index++;
  return Math.sign((first.codePointAt(index) ?? -1) - (second.codePointAt(index) ?? -1));
}

export function countCodePoints(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; count++) index += (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
  return count;
}

export function strip(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && ONE_SPACE.test(text[start])) start++;
  while (start < end && ONE_SPACE.test(text[end - 1])) end--;
  return text.slice(start, end);
}

export function words(text: string): string[] {
  return text.split(ONE_SPACE).filter(Boolean);
}

export function lines(text: string): string[] {
  const all = text.split(/\r?\n/);
  return all.at(-1) === "" ? all.slice(0, -1) : all;
}

/** The last character of `to` stands for all that lie past its end. An empty `to` deletes the set `from`. */
export function translate(text: string, from: string, to: string): string {
  const targets = [...to];
  const sources = [...from];
  const table = new Map(sources.map((char, index) => [char, targets[Math.min(index, targets.length - 1)]]));
  const isDeleted = to === "" ? characterSet(from) : undefined;
  return text.replace(/./gsu, (char) => (isDeleted?.(char) ? "" : (table.get(char) ?? char)));
}

/** The value of the digits in a base from 2 to 36 or in base 62, if it fits an `Int64`. */
export function parseInteger(text: string, base: number): bigint | undefined {
  const match = /^([+-]?)0*([0-9A-Za-z]{1,64})$/.exec(strip(text));
  if (!match) return undefined;
  let value = 0n;
  for (const char of match[2]) {
    const digit = Number.parseInt(char, 36) + (base === 62 && char >= "A" && char <= "Z" ? 26 : 0);
    if (digit >= base) return undefined;
    value = value * BigInt(base) + BigInt(digit);
  }
  if (match[1] === "-") value = -value;
  return BigInt.asIntN(64, value) === value ? value : undefined;
}

export function isAscii(text: string): boolean {
  return !/[\u0080-\uffff]/.test(text);
}

/** White space, as the inside of a class. */
export const SPACES = "\\t-\\r \\u00a0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000";
const ONE_SPACE = new RegExp(`[${SPACES}]`);

/** A set such as `a-z_`, or `^0-9` for all but those. */
function characterSet(set: string): (char: string) => boolean {
  const negated = set.length > 1 && set.startsWith("^");
  const ranges = [...(negated ? set.slice(1) : set).matchAll(/\\?(.)(?:-(.))?/gsu)];
  const within = (char: string, low: string, high = low): boolean =>
    compareText(low, char) <= 0 && compareText(char, high) <= 0;
  return (char) => ranges.some(([, low, high]) => within(char, low, high)) !== negated;
}
