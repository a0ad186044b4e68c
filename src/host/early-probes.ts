// Runs the standard library's questions about C libraries in the background, before a program comes to them.
//
// They are run again for every answer, and one after another they take longer than the rest of a short one. They
// change nothing, so it does no harm to run one that is then not needed.
import { createRequire } from "node:module";
import type { CommandResult, CommandUse } from "./host.js";
import { textOfBytes } from "./raw-text.js";

/** Adds to `results` those that succeed. */
export async function runProbes(
  lines: readonly string[],
  cwd: string,
  results: Map<string, CommandResult>,
): Promise<void> {
  if (process.platform === "win32") return;
  const halves = [lines.slice(0, lines.length >> 1), lines.slice(lines.length >> 1)];
  const done = await Promise.all(halves.map((half) => runInOneShell(half, cwd)));
  for (const [line, result] of done.flat()) results.set(line, result);
}

export function isProbe([line, site]: CommandUse): boolean {
  return line.includes("pkg-config") && /\/(gc\/boehm|openssl\/lib_(ssl|crypto)|xml\/libxml2)\.cr:\d+$/.test(site);
}

/** After each command it writes the status between two null characters, and one of those to the standard error. */
const script = `for line; do /bin/sh -c "$line" </dev/null; printf '\\0%s\\0' $?; printf '\\0' >&2; done`;

const timeLimitMilliseconds = 2000;

function runInOneShell(lines: readonly string[], cwd: string): Promise<[string, CommandResult][]> {
  const { execFile }: typeof import("node:child_process") = createRequire(import.meta.url)("node:child_process");
  return new Promise<[string, CommandResult][]>((resolve) => {
    const options = { cwd, encoding: "buffer", timeout: timeLimitMilliseconds, killSignal: "SIGKILL" } as const;
    execFile("/bin/sh", ["-c", script, "sh", ...lines], options, (error, stdout, stderr) => {
      const [outputs, errors] = [stdout, stderr].map((bytes) => textOfBytes(bytes).split("\0"));
      const isWhole = !error && outputs.length === 2 * lines.length + 1 && errors.length === lines.length + 1;
      const resultAt = (index: number): CommandResult => ({
        status: 0,
        stdout: outputs[2 * index],
        stderr: errors[index],
      });
      resolve(
        lines.flatMap((line, index) => (isWhole && outputs[2 * index + 1] === "0" ? [[line, resultAt(index)]] : [])),
      );
    });
  }).catch(() => []);
}
