// The benchmark: runs each case, and prints the tables of docs/performance.md. It fails if a goal is missed.
import { execFileSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { cpus, tmpdir, totalmem } from "node:os";
import { join, resolve } from "node:path";
import { Command } from "commander";
import { type Case, cases, type Row } from "./cases.js";
import { release } from "./release.js";
import { formatTable, meetsGoals } from "./tables.js";

const names = [...cases.map(({ name }) => name), "parser"];
const command = new Command("npm run bench --")
  .option(
    "--checkouts <dir>",
    "a folder with habitat, db, msgpack, avram, lucky-website, their dependencies, and crystal at 1.21",
  )
  .option("--only <names>", `some of: ${names.join(",")}`, names.join(","))
  .option("--release <dir>", `a folder in which ${release} is built`)
  .option("--runs <n>", "how often each long case is run", "3")
  .parse();
const flags = command.opts<{ checkouts?: string; release?: string; only: string; runs: string }>();
const chosen = flags.only.split(",");
const runs = Number(flags.runs);
if (!Number.isInteger(runs) || runs < 1) command.error("--runs takes a whole number from 1.");
for (const name of chosen) if (!names.includes(name)) command.error(`No case is named ${name}.`);

console.log(`${describeMachine()}\n`);
const results = cases.filter(({ name }) => chosen.includes(name)).map((each) => ({ ...each, rows: runCase(each) }));
for (const table of new Set(results.map((result) => result.table))) {
  const rows = results.filter((result) => result.table === table).flatMap((result) => result.rows);
  if (rows.length > 0) console.log(`${formatTable(table, rows)}\n`);
}
if (!results.every(({ rows }) => rows.every(meetsGoals))) process.exitCode = 1;
if (chosen.includes("parser")) {
  execFileSync(process.execPath, [...process.execArgv, "scripts/bench/parser.ts"], { stdio: "inherit" });
}

function runCase({ name, needsCheckouts, run }: Case): Row[] {
  if (needsCheckouts && flags.checkouts === undefined) {
    console.error(`${name}: not run, as it needs --checkouts`);
    return [];
  }
  console.error(`${name} ...`);
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "crystal-macro-bench-")));
  try {
    const checkouts = resolve(flags.checkouts ?? ".");
    const started = performance.now();
    const rows = run({
      folder,
      checkouts,
      runs,
      longRuns: Math.ceil(runs / 3),
      release: flags.release && resolve(flags.release),
    });
    console.error(`${name} took ${Math.round((performance.now() - started) / 1000)} s`);
    return rows;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function describeMachine(): string {
  const [crystal] = /Crystal \S+/.exec(execFileSync("crystal", ["--version"], { encoding: "utf8" })) ?? ["Crystal"];
  const hardware = `${cpus().length} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB`;
  return `${hardware}, ${process.platform}; Node ${process.versions.node}, ${crystal}.`;
}
