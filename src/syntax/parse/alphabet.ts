// The codes that a compiled grammar reads in place of the text: ASCII as it is, and three more.

/** Any UTF-16 unit outside ASCII, bar the first of a pair. */
export const WIDE = 128;
/** The first unit of a surrogate pair. */
export const PAIR = 129;
export const END = 130;

/** Writes the codes of `text`, and `END` after them. */
export function encode(text: string, codes: Uint8Array): void {
  const length = text.length;
  codes[length] = END;
  // Only ASCII fits in as many bytes as it has units.
  if (length > SHORT_TEXT && encoder.encodeInto(text, codes.subarray(0, length)).read === length) return;
  for (let index = 0; index < length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < WIDE) codes[index] = unit;
    else codes[index] = (text.codePointAt(index) ?? 0) > 0xffff ? PAIR : WIDE;
  }
}

/** Up to this length, a loop is quicker than a call of the encoder. */
const SHORT_TEXT = 64;
const encoder = new TextEncoder();
