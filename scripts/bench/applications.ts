// The cases that time answers on real applications, as shares of the first release's warm `check`.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Bench, Row } from "./cases.js";
import { edited } from "./edits.js";
import { copyShard, writeAssetManifest } from "./inputs.js";
import { compare, type Launch, type Measurement, measure, medianOf } from "./measure.js";
import { buildRelease } from "./release.js";
import type { EditKind, SessionTask } from "./session.js";

export interface Application extends Pick<SessionTask, "entry" | "file" | "line"> {
  readonly title: string;
  readonly checkout: string;
  /** Multiplies each goal. */
  readonly allowance: number;
  prepare?(folder: string): void;
}

export const avram: Application = {
  title: "Avram",
  checkout: "avram",
  entry: "all_specs.cr",
  file: "spec/avram/model_spec.cr",
  line: 6,
  allowance: 1,
};

/** The first release typed almost none of it. */
export const website: Application = {
  title: "Lucky's website",
  checkout: "lucky-website",
  entry: "src/website_v2.cr",
  file: "src/actions/home/index.cr",
  line: 2,
  allowance: 1.5,
  prepare: writeAssetManifest,
};

export function applicationRows(bench: Bench, application: Application): Row[] {
  const cwd = copyOf(bench, application);
  const ours = checking(bench, application, cwd, resolve("."), "cache");
  const theirs = checking(bench, application, cwd, bench.release ?? buildRelease(), "released");
  const row = (label: string, measured: Measurement, other: Measurement, goal: number, ratio?: number): Row => ({
    label: `${application.title}: ${label}`,
    ours: measured,
    against: {
      other,
      ratio: ratio ?? measured.seconds / other.seconds,
      goal: Number((goal * application.allowance).toPrecision(3)),
    },
  });
  const repeated = (launch: Launch): Measurement => medianOf(Array.from({ length: bench.runs }, () => measure(launch)));

  const file = join(cwd, application.file);
  const original = readFileSync(file, "utf8");
  let declaration = 0;
  const afterEdit = {
    ...ours,
    before: () => writeFileSync(file, edited(original, { declaration: ++declaration, body: 0 })),
  };

  const cold = compare(emptied(ours), emptied(theirs), bench.longRuns);
  const unchanged = repeated(ours);
  const firstEdit = measure(afterEdit);
  const { first: laterEdits, second: warm, ratio } = compare(afterEdit, theirs, bench.runs);
  writeFileSync(file, original);
  const [declared, body, explained] = inSession(
    bench,
    application,
    cwd,
    ["declaration", "body", "explain"],
    bench.runs,
  );
  return [
    row("`check` with an empty cache", cold.first, cold.second, 1.1, cold.ratio),
    row("`check` again, nothing changed", unchanged, warm, 0.2),
    row("`check` in a new process, after the first edit of a file", firstEdit, warm, 0.6),
    row("`check` in a new process, after a later edit of a declaration", laterEdits, warm, 0.6, ratio),
    row("in a session, `check` after an edit of a declaration", declared, warm, 0.35),
    row("in a session, `check` after an edit of a method's body", body, warm, 0.1),
    row("in a session, `explain` after an edit", explained, warm, 0.05),
  ];
}

/** Of each ten edits, one of a declaration and one of a body are followed by `check`, and the rest by `explain`. */
export function enduranceRows(bench: Bench, application: Application): Row[] {
  const round: EditKind[] = [...Array<EditKind>(8).fill("explain"), "declaration", "body"];
  const kinds = Array.from({ length: 100 }, () => round).flat();
  const all = inSession(bench, application, copyOf(bench, application), kinds, 1);
  return [
    { label: `${application.title}: an answer in a session of 1,000 edits`, ours: medianOf(all), mostMegabytes: 1024 },
  ];
}

export function copyOf({ checkouts, folder }: Bench, { checkout, prepare }: Application): string {
  const cwd = copyShard(checkouts, checkout, join(folder, checkout));
  prepare?.(cwd);
  return cwd;
}

function checking(bench: Bench, { entry }: Application, cwd: string, tool: string, cache: string): Launch {
  const line = ["check", entry, "--main", entry, "--stdlib", stdlibOf(bench)];
  const command = [process.execPath, join(tool, "bin/crystal-macro.js"), ...line];
  return { command, cwd, env: { CRYSTAL_MACRO_CACHE_DIR: join(bench.folder, cache) } };
}

function emptied(launch: Launch): Launch {
  return {
    ...launch,
    before: () => rmSync(launch.env?.CRYSTAL_MACRO_CACHE_DIR ?? "", { recursive: true, force: true }),
  };
}

/** The memory is the peak of the whole session. */
function inSession(
  bench: Bench,
  application: Application,
  cwd: string,
  kinds: EditKind[],
  runs: number,
): Measurement[] {
  const { entry, file, line } = application;
  const task: SessionTask = { package: resolve("."), stdlib: stdlibOf(bench), entry, file, line, kinds, runs };
  const command = [process.execPath, ...process.execArgv, resolve("scripts/bench/session.ts"), JSON.stringify(task)];
  let times: number[][] = [];
  const onOutput = (output: string): void => {
    times = JSON.parse(output);
  };
  const { megabytes } = measure({
    command,
    cwd,
    env: { CRYSTAL_MACRO_CACHE_DIR: join(bench.folder, "cache") },
    onOutput,
  });
  return times.map((each) => medianOf(each.map((seconds) => ({ seconds, megabytes }))));
}

export function stdlibOf({ checkouts }: Bench): string {
  return join(checkouts, "crystal/src");
}
