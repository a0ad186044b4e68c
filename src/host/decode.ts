// Turns the bytes of a Crystal source into text, or says why they are not one.
import { isUtf8 } from "node:buffer";
import { HostError } from "./host-error.js";
import { cleanSource } from "./overlay.js";

/** `name` is for the message. Throws `HostError` for anything but UTF-8. */
export function decodeSource(bytes: Buffer, name: string): string {
  const fault = encodingFault(bytes);
  if (fault) throw new HostError("unreadable-file", `Cannot read ${name}: ${fault}`);
  return cleanSource(bytes.toString("utf8"));
}

const advice = "Save it as UTF-8, the encoding of Crystal source.";

/** How a file in a wide encoding starts: with a byte-order mark, or with ASCII characters padded by zeros. */
const wideEncodings: readonly (readonly [string, RegExp])[] = [
  ["UTF-32 (little-endian)", /^(fffe|(?!00)..00)0000/],
  ["UTF-32 (big-endian)", /^0000(feff|00(?!00)..)/],
  ["UTF-16 (little-endian)", /^(fffe|((?!00)..00){2})/],
  ["UTF-16 (big-endian)", /^(feff|(00(?!00)..){2})/],
];

function encodingFault(bytes: Buffer): string | undefined {
  const valid = isUtf8(bytes);
  if (valid && bytes[0] !== 0 && bytes[1] !== 0) return lineEndFault(bytes);
  const head = bytes.toString("hex", 0, 4);
  const wide = wideEncodings.find(([, start]) => start.test(head));
  if (wide) return `it is encoded as ${wide[0]}. ${advice}`;
  if (bytes.includes(0)) return "it holds binary data, not text.";
  const offset = firstInvalidByte(bytes);
  const line = bytes.toString("latin1", 0, offset).split("\n").length;
  const byte = bytes[offset].toString(16).toUpperCase();
  return `byte 0x${byte} on line ${line} is not valid UTF-8. The file may be in a legacy encoding such as Windows-1252. ${advice}`;
}

/** A file whose lines end in CR alone would read as one line, and as one comment if it starts with "#". */
function lineEndFault(bytes: Buffer): string | undefined {
  if (bytes.includes("\n") || !bytes.includes("\r")) return undefined;
  return "its lines end in a carriage return alone. Save it with LF or CRLF line ends.";
}

function firstInvalidByte(bytes: Buffer): number {
  const repaired = Buffer.from(bytes.toString("utf8"));
  let offset = 0;
  while (offset < bytes.length - 1 && bytes[offset] === repaired[offset]) offset++;
  return offset;
}
