// Carries any bytes in a string: each byte that is not valid UTF-8 becomes a lone surrogate, U+DC80 to U+DCFF.
import { isUtf8 } from "node:buffer";

export function textOfBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString("utf8");
  const units = Buffer.alloc(bytes.length * 2);
  let written = 0;
  for (let at = 0; at < bytes.length; ) {
    const lead = bytes[at];
    const end = at + (lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);
    if (lead >= 0xc2 && (bytes[at + 1] & 0xc0) === 0x80 && isUtf8(bytes.subarray(at, end))) {
      written += units.write(bytes.toString("utf8", at, end), written, "utf16le");
      at = end;
    } else {
      written = units.writeUInt16LE(lead < 0x80 ? lead : firstSurrogate + lead, written);
      at++;
    }
  }
  return units.toString("utf16le", 0, written);
}

export function bytesOfText(text: string): Buffer {
  if (!hasRawBytes(text)) return Buffer.from(text);
  const rawBytes = (run: string): Buffer => Buffer.from(Array.from(run, (unit) => unit.charCodeAt(0) - firstSurrogate));
  const parts = text.split(/([\udc80-\udcff]+)/u);
  return Buffer.concat(parts.map((part, index) => (index % 2 === 0 ? Buffer.from(part) : rawBytes(part))));
}

export function hasRawBytes(text: string): boolean {
  return /[\udc80-\udcff]/u.test(text);
}

/** A path in the form that the system takes. */
export function systemPath(path: string): string | Buffer {
  return hasRawBytes(path) ? bytesOfText(path) : path;
}

const firstSurrogate = 0xdc00;
