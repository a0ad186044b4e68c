// The cases of the benchmark. Each gives the rows of a table.
import { appendFileSync, readFileSync, rmSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { applicationRows, avram, enduranceRows, website } from "./applications.js";
import { editorRows } from "./editor.js";
import { copyShard, habitatCases, manyClasses, template, templateUser, tenLines, writeProgram } from "./inputs.js";
import { compare, type Launch, type Measurement, measure } from "./measure.js";

export interface Bench {
  /** An empty folder for this case alone. */
  readonly folder: string;
  readonly checkouts: string;
  /** For a case that takes seconds; a shorter one is run three times as often. */
  readonly runs: number;
  /** For a case that takes tens of seconds. */
  readonly longRuns: number;
  /** A folder in which the first release is built. Without it, that is built from the repository's history. */
  readonly release: string | undefined;
}

export interface Row {
  readonly label: string;
  readonly ours: Measurement;
  /** What it is held against, and the most that the ratio of the times may be. */
  readonly against?: { readonly other: Measurement; readonly ratio: number; readonly goal: number | undefined };
  /** The most that the ratio of the peak memories may be. */
  readonly memoryGoal?: number;
  readonly mostMegabytes?: number;
  readonly mostSeconds?: number | undefined;
}

export interface Case {
  readonly name: string;
  readonly table: "compiler" | "scaling" | "release" | "alone";
  readonly needsCheckouts?: boolean;
  run(bench: Bench): Row[];
}

export const cases: readonly Case[] = [
  { name: "small", table: "compiler", run: smallFile },
  { name: "habitat", table: "compiler", needsCheckouts: true, run: (bench) => specs(bench, "habitat", "Habitat") },
  { name: "db", table: "compiler", needsCheckouts: true, run: (bench) => specs(bench, "db", "crystal-db") },
  {
    name: "msgpack",
    table: "compiler",
    needsCheckouts: true,
    run: (bench) => specs(bench, "msgpack", "msgpack-crystal"),
  },
  { name: "cases", table: "compiler", needsCheckouts: true, run: macroCases },
  { name: "ecr", table: "compiler", run: firstTemplate },
  { name: "classes", table: "compiler", run: classes },
  { name: "scaling", table: "scaling", run: scaling },
  { name: "avram", table: "release", needsCheckouts: true, run: (bench) => applicationRows(bench, avram) },
  { name: "website", table: "release", needsCheckouts: true, run: (bench) => applicationRows(bench, website) },
  { name: "editor", table: "alone", needsCheckouts: true, run: editorRows },
  { name: "endurance", table: "alone", needsCheckouts: true, run: (bench) => enduranceRows(bench, website) },
];

function smallFile(bench: Bench): Row[] {
  const cwd = writeProgram(join(bench.folder, "small"), { "main.cr": tenLines });
  const prints = "def name=";
  const theirs = { ...compiler(bench, cwd, "tool expand -c main.cr:2:3 main.cr"), prints };
  const warm = warmed({ ...ours(bench, cwd, "expand main.cr"), prints, before: () => edit(join(cwd, "main.cr")) });
  const cold = { ...ours(bench, cwd, "expand main.cr --no-cache"), prints };
  return [
    { ...versus("`expand` of a ten-line file", warm, theirs, 3 * bench.runs, 0.33), memoryGoal: 1 },
    versus("the same with `--no-cache`", cold, theirs, bench.runs, 4),
  ];
}

/** The first spec is edited. The compiler runs once beforehand, to build what its macros run. */
function specs(bench: Bench, name: string, title: string): Row[] {
  const cwd = copyShard(bench.checkouts, name, join(bench.folder, name));
  const [, first] = readFileSync(join(cwd, "all_specs.cr"), "utf8").split('"');
  const launch = warmed({ ...ours(bench, cwd, "check all_specs.cr"), before: () => edit(join(cwd, first)) });
  const theirs = compiler(bench, cwd, "build --no-codegen all_specs.cr");
  measure(theirs);
  return [{ ...versus(`\`check\` of ${title}'s specs`, launch, theirs, bench.runs, 0.4), memoryGoal: 1 }];
}

/** One of the cases is edited. */
function macroCases(bench: Bench): Row[] {
  const cwd = copyShard(bench.checkouts, "habitat", join(bench.folder, "habitat"));
  const folder = writeProgram(join(cwd, "spec/macros"), habitatCases(100));
  const launch = warmed({
    ...ours(bench, cwd, "test"),
    before: () => edit(join(folder, "0.cr")),
    prints: "100 passed",
  });
  const theirs = compiler(bench, cwd, "build --no-codegen spec/macros/0.cr");
  return [versus("`test` of 100 cases on Habitat, against the compiler on one", launch, theirs, bench.runs, 2)];
}

/** Both start as they would on a machine that has seen other Crystal files, but no template. */
function firstTemplate(bench: Bench): Row[] {
  warmed(ours(bench, writeProgram(join(bench.folder, "other"), { "main.cr": tenLines }), "expand main.cr"));
  const cwd = writeProgram(join(bench.folder, "ecr"), { "main.cr": templateUser, "greeting.ecr": template });
  const first = {
    ...ours(bench, cwd, "expand main.cr"),
    before: () => forget(bench, "cache/trees", "cache/answers"),
    prints: "Hello, ",
  };
  const theirs = {
    ...compiler(bench, cwd, "tool expand -c main.cr:7:7 main.cr"),
    before: () => forget(bench, "crystal"),
  };
  return [versus("first `expand` of a file with an ECR template", first, theirs, bench.longRuns, 0.05)];
}

function classes(bench: Bench): Row[] {
  const launch = warmed(editedClasses(bench, 3000));
  const theirs = { ...compiler(bench, launch.cwd, "tool expand -c main.cr:2:3 main.cr"), prints: "def name=" };
  return [{ ...versus("`expand` of 3,000 classes", launch, theirs, bench.runs, 1.5), memoryGoal: 1 }];
}

function scaling(bench: Bench): Row[] {
  return [300, 3000].map((count) => {
    const label = `${(10 * count).toLocaleString("en")} classes against ${count.toLocaleString("en")}`;
    const [larger, smaller] = [editedClasses(bench, 10 * count), warmed(editedClasses(bench, count))];
    return { ...versus(label, larger, smaller, count > 300 ? bench.longRuns : bench.runs, 11), memoryGoal: 11 };
  });
}

/** The file is changed before each run, so that it is parsed each time. */
function editedClasses(bench: Bench, count: number): Launch {
  const cwd = writeProgram(join(bench.folder, `classes-${count}`), { "main.cr": manyClasses(count) });
  const before = (): void => edit(join(cwd, "main.cr"));
  return { ...ours(bench, cwd, "expand main.cr"), before, prints: "def third" };
}

function versus(label: string, launch: Launch, other: Launch, runs: number, goal?: number): Row {
  const { first, second, ratio } = compare(launch, other, runs);
  return { label, ours: first, against: { other: second, ratio, goal } };
}

function ours({ folder }: Bench, cwd: string, line: string): Launch {
  const command = [process.execPath, resolve("bin/crystal-macro.js"), ...line.split(" ")];
  return { command, cwd, env: { CRYSTAL_MACRO_CACHE_DIR: join(folder, "cache") } };
}

function compiler({ folder }: Bench, cwd: string, line: string): Launch {
  return { command: ["crystal", ...line.split(" ")], cwd, env: { CRYSTAL_CACHE_DIR: join(folder, "crystal") } };
}

/** The code cache is complete after three runs. */
function warmed(launch: Launch): Launch {
  for (let run = 0; run < 3; run++) measure(launch);
  return launch;
}

/** Adds a method of a new name, and a call of it. */
function edit(file: string): void {
  const name = `edited${statSync(file).size}`;
  appendFileSync(file, `def ${name}(size)\n  size + 1\nend\n\n${name}(2)\n`);
}

function forget({ folder }: Bench, ...names: string[]): void {
  for (const name of names) rmSync(join(folder, name), { recursive: true, force: true });
}
