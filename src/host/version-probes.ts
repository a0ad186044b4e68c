// Answers the standard library's questions about C libraries when no command may run.
import type { CommandResult } from "./host.js";

/**
 * The bindings of the collector, OpenSSL and libxml2 ask pkg-config for a version, in a command that ends with what
 * to print on a machine without it. That is the answer here.
 */
export function answerVersionProbe(line: string): CommandResult | undefined {
  const command = /^sh -c (["'])(.*)\1$/.exec(line)?.[2] ?? line;
  const [, probe = "", fallback] = /^([^;|`$]*) \|\| (?:printf(?: %s)?|echo) "?(false|[\d.]+)"?$/.exec(command) ?? [];
  const isKnown = /^hash pkg-config 2> \/dev\/null$|pkg-config.* "?(bdw-gc|libssl|libcrypto|libxml-2\.0)\b/.test(probe);
  return isKnown ? { status: 0, stdout: fallback, stderr: "" } : undefined;
}
