// The cases of the benchmark. Each gives the rows of a table.
import { appendFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { copyShard, manyClasses, template, templateUser, tenLines, writeProgram } from "./inputs.js";
import { compare, type Launch, type Measurement, measure, medianOf } from "./measure.js";

export interface Bench {
  /** An empty folder for this case alone. */
  readonly folder: string;
  readonly checkouts: string;
  /** For a case that takes seconds; a shorter one is run three times as often. */
  readonly runs: number;
}

export interface Row {
  readonly label: string;
  readonly ours: Measurement;
  /** What it is held against, and the most that the ratio of the times may be. */
  readonly against?: { readonly other: Measurement; readonly ratio: number; readonly goal: number | undefined };
  /** The most that the ratio of the peak memories may be. */
  readonly memoryGoal?: number;
}

export interface Case {
  readonly name: string;
  readonly table: "compiler" | "scaling" | "alone";
  readonly needsCheckouts?: boolean;
  run(bench: Bench): Row[];
}

export const cases: readonly Case[] = [
  { name: "small", table: "compiler", run: smallFile },
  { name: "habitat", table: "compiler", needsCheckouts: true, run: habitat },
  { name: "db", table: "compiler", needsCheckouts: true, run: database },
  { name: "ecr", table: "compiler", run: firstTemplate },
  { name: "classes", table: "compiler", run: classes },
  { name: "scaling", table: "scaling", run: scaling },
  { name: "avram", table: "alone", needsCheckouts: true, run: avram },
];

function smallFile(bench: Bench): Row[] {
  const cwd = writeProgram(join(bench.folder, "small"), { "main.cr": tenLines });
  const prints = "def name=";
  const theirs = { ...compiler(bench, cwd, "tool expand -c main.cr:2:3 main.cr"), prints };
  const warm = warmed({ ...ours(bench, cwd, "expand main.cr"), prints });
  const cold = { ...ours(bench, cwd, "expand main.cr --no-cache"), prints };
  return [
    { ...versus("`expand` of a ten-line file", warm, theirs, 3 * bench.runs, 0.33), memoryGoal: 1 },
    versus("the same with `--no-cache`", cold, theirs, bench.runs, 4),
  ];
}

function habitat(bench: Bench): Row[] {
  const [warm, theirs] = specs(bench, "habitat");
  return [{ ...versus("`check` of Habitat's specs", warm, theirs, 3 * bench.runs, 0.4), memoryGoal: 1 }];
}

/** These specs lead to a template. The goal is set against a compiler that has yet to build its processor. */
function database(bench: Bench): Row[] {
  const [warm, theirs] = specs(bench, "db");
  const first = { ...theirs, before: () => forget(bench, "crystal") };
  return [
    versus("`check` of crystal-db's specs, against the compiler's first run", warm, first, bench.runs, 0.1),
    versus("the same, against its later runs", warm, theirs, bench.runs),
  ].map((row) => ({ ...row, memoryGoal: 1 }));
}

function specs(bench: Bench, name: string): [ours: Launch, theirs: Launch] {
  const cwd = copyShard(bench.checkouts, name, join(bench.folder, name));
  return [warmed(ours(bench, cwd, "check all_specs.cr")), compiler(bench, cwd, "build --no-codegen all_specs.cr")];
}

/** Both start as they would on a machine that has seen other Crystal files, but no template. */
function firstTemplate(bench: Bench): Row[] {
  warmed(ours(bench, writeProgram(join(bench.folder, "other"), { "main.cr": tenLines }), "expand main.cr"));
  const cwd = writeProgram(join(bench.folder, "ecr"), { "main.cr": templateUser, "greeting.ecr": template });
  const first = {
    ...ours(bench, cwd, "expand main.cr"),
    before: () => forget(bench, "cache/trees"),
    prints: "Hello, ",
  };
  const theirs = {
    ...compiler(bench, cwd, "tool expand -c main.cr:7:7 main.cr"),
    before: () => forget(bench, "crystal"),
  };
  return [versus("first `expand` of a file with an ECR template", first, theirs, bench.runs, 0.05)];
}

function classes(bench: Bench): Row[] {
  const launch = warmed(editedClasses(bench, 3000));
  const theirs = { ...compiler(bench, launch.cwd, "tool expand -c main.cr:2:3 main.cr"), prints: "def name=" };
  return [{ ...versus("`expand` of 3,000 classes, just edited", launch, theirs, bench.runs, 1.5), memoryGoal: 1 }];
}

function scaling(bench: Bench): Row[] {
  return [300, 3000].map((count) => {
    const label = `${(10 * count).toLocaleString("en")} classes against ${count.toLocaleString("en")}`;
    const [larger, smaller] = [editedClasses(bench, 10 * count), warmed(editedClasses(bench, count))];
    return { ...versus(label, larger, smaller, bench.runs, 11), memoryGoal: 11 };
  });
}

function avram(bench: Bench): Row[] {
  const cwd = copyShard(bench.checkouts, "avram", join(bench.folder, "avram"));
  const check = ours(bench, cwd, "check all_specs.cr");
  const launch = warmed({ ...check, command: [...check.command, "--stdlib", join(bench.checkouts, "crystal/src")] });
  const alone = (label: string, before?: () => void): Row => ({
    label: `\`check\` of Avram's specs, ${label}`,
    ours: medianOf(Array.from({ length: bench.runs }, () => measure({ ...launch, before }))),
  });
  const warm = [alone("warm"), alone("after an edit to one file", () => edit(join(cwd, "src/avram/model.cr")))];
  return [alone("cold", () => forget(bench, "cache/code", "cache/libraries", "cache/trees")), ...warm];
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

function edit(file: string): void {
  appendFileSync(file, "# edited\n");
}

function forget({ folder }: Bench, ...names: string[]): void {
  for (const name of names) rmSync(join(folder, name), { recursive: true, force: true });
}
