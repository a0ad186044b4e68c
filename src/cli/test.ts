// The `test` command.
import { UsageError } from "../diagnostics/finding.js";
import { formatGithub } from "../diagnostics/formats/github.js";
import { formatJson } from "../diagnostics/formats/json.js";
import { displayPath } from "../diagnostics/place.js";
import type { Host } from "../host/host.js";
import { projectRoot } from "../host/project.js";
import { resolve } from "../paths.js";
import { type CaseResult, casesAt, casesFolder, snapshotOf } from "../testing/cases.js";
import { type Flags, libraryOptions } from "./flags.js";
import { withProgress } from "./progress.js";
import { exitStatus, textStyle } from "./report.js";
import { annotationsOf, formatCases, formatSummary } from "./reports/cases.js";
import { formatJunit } from "./reports/junit.js";
import { fromRepository } from "./repository.js";
import { saveFile } from "./save.js";
import type { Context } from "./session.js";
import { stdout, write } from "./streams.js";

export async function runTest({ session, host }: Context, paths: readonly string[], flags: Flags): Promise<number> {
  const files = findCases(host, paths);
  const update = flags.update === true;
  const answers = await withProgress(libraryOptions(flags), (options) => session.test(files, update, options));
  const results = flags.errorOnWarnings ? answers.map(failingOnWarnings) : answers;
  for (const { file, newSnapshot } of results) {
    if (newSnapshot !== undefined) saveFile(snapshotOf(resolve(host.cwd, file)), { text: newSnapshot });
  }
  if (flags.format === "json") write(stdout, formatJson({ cases: results }));
  else if (flags.format === "github") {
    write(stdout, formatGithub(fromRepository(results.flatMap(annotationsOf))) + formatSummary(results));
  } else if (flags.format === "junit") write(stdout, formatJunit(results, await textStyle(stdout, "never")));
  else write(stdout, formatCases(results, await textStyle(stdout, flags.color)));
  return results.some(({ problems }) => problems.length > 0) ? exitStatus.errors : exitStatus.clean;
}

function findCases(host: Host, paths: readonly string[]): string[] {
  const { cwd } = host;
  const missing = paths.find((path) => !host.kindOf(resolve(cwd, path)));
  if (missing !== undefined) throw new UsageError(`Cannot read ${missing}: there is no such file or folder.`);
  const places =
    paths.length > 0 ? paths.map((path) => resolve(cwd, path)) : [casesFolder(projectRoot(host, cwd) ?? cwd)];
  const files = [...new Set(places.flatMap((place) => casesAt(host, place)))];
  if (files.length > 0) return files;
  const shown = places.map((place) => displayPath(place, cwd)).join(", ");
  throw new UsageError(`There is no macro case in ${shown}. A case is a .cr file that is not a snapshot.`);
}

function failingOnWarnings({ problems, remarks, ...result }: CaseResult): CaseResult {
  const warnings = remarks.filter(({ severity }) => severity === "warning");
  return {
    ...result,
    problems: [...problems, ...warnings],
    remarks: remarks.filter((each) => !warnings.includes(each)),
  };
}
