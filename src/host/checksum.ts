// A checksum against damage to the cache, not against forgery.
import { createRequire } from "node:module";
import zlib from "node:zlib";

/** `before` is the checksum of what comes before these bytes. */
export function checksum(bytes: Uint8Array | string, before = 0): number {
  if (zlib.crc32) return zlib.crc32(bytes, before);
  // Node has had the quicker one since 20.15.
  const { createHash }: typeof import("node:crypto") = createRequire(process.execPath)("node:crypto");
  return createHash("sha256").update(String(before)).update(bytes).digest().readUInt32LE();
}
