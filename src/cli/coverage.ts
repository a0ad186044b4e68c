// The `coverage` command.
import { UsageError } from "../diagnostics/finding.js";
import { displayPath } from "../diagnostics/place.js";
import { resolve } from "../paths.js";
import { type Flags, libraryOptions } from "./flags.js";
import { withProgress } from "./progress.js";
import { exitStatus, printDiagnostics, statusOf } from "./report.js";
import { formatCodecov, formatLcov, formatTable, percentOf } from "./reports/coverage.js";
import { formatPercent } from "./reports/percent.js";
import type { Context } from "./session.js";
import { stderr, stdout, write } from "./streams.js";

export async function runCoverage({ session, host }: Context, names: readonly string[], flags: Flags): Promise<number> {
  const { cwd } = host;
  const { include = [], exclude = [], failUnder = 0 } = flags;
  // A folder to leave out may well be missing, but a pattern would match nothing in silence.
  const missing = [...include, ...exclude.filter((path) => path.includes("*"))].find(
    (path) => !host.kindOf(resolve(cwd, path)),
  );
  if (missing !== undefined) throw new UsageError(`Cannot select ${missing}: there is no such file or folder.`);
  const selection = {
    include: include.map((path) => resolve(cwd, path)),
    exclude: exclude.map((path) => resolve(cwd, path)),
  };

  const coverage = await withProgress(libraryOptions(flags), (options) => session.coverage(names, selection, options));
  const files = coverage.files.map((file) => ({ ...file, path: displayPath(file.path, cwd) }));
  const format = flags.format === "lcov" ? formatLcov : flags.format === "codecov" ? formatCodecov : formatTable;
  write(stdout, format(files));
  await printDiagnostics(stderr, coverage.diagnostics, { ...flags, format: "text" }, undefined);
  const percent = percentOf(files);
  if (percent >= failUnder) return statusOf(coverage.diagnostics, flags);
  write(
    stderr,
    `crystal-macro: ${formatPercent(percent)} of the lines of macro code ran, which is under ${failUnder}%.\n`,
  );
  return exitStatus.errors;
}
