// Times a session's answers after edits. It runs as a process of its own, and prints its figures as JSON.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Diagnostic } from "../../src/api.js";
import { addedLines, edited } from "./edits.js";

export interface SessionTask {
  readonly package: string;
  readonly stdlib: string;
  readonly entry: string;
  /** The file to edit, and a line of it in the body of its first class. */
  readonly file: string;
  readonly line: number;
  /** What is done in turn, each `runs` times. */
  readonly kinds: readonly EditKind[];
  readonly runs: number;
}

export type EditKind = "declaration" | "body" | "explain";

const task: SessionTask = JSON.parse(process.argv[2]);
const library: typeof import("../../src/index.js") = await import(
  pathToFileURL(resolve(task.package, "dist/lib/index.js")).href
);
const session = library.openSession({ stdlib: task.stdlib, main: task.entry });
const original = readFileSync(task.file, "utf8");
const edit = { declaration: 0, body: 0 };

session.update(task.file, edited(original, edit));
expectNoError(await session.check(task.entry));
const seconds = task.kinds.map((): number[] => []);
for (const [index, kind] of task.kinds.entries()) {
  for (let run = 0; run < task.runs; run++) seconds[index].push(await timeEdit(kind));
}
console.log(JSON.stringify(seconds));

async function timeEdit(kind: EditKind): Promise<number> {
  if (kind === "body") edit.body++;
  else Object.assign(edit, { declaration: edit.declaration + 1, body: 0 });
  const start = performance.now();
  session.update(task.file, edited(original, edit));
  if (kind === "explain") {
    const { explanation } = await session.explain({ file: task.file, line: task.line + addedLines });
    if (explanation.steps.length === 0) throw new Error(`Nothing was explained: ${explanation.reason}`);
  } else expectNoError(await session.check(task.entry));
  return (performance.now() - start) / 1000;
}

function expectNoError({ diagnostics }: { diagnostics: Diagnostic[] }): void {
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error) throw new Error(`${error.file}:${error.line}: ${error.message}`);
}
