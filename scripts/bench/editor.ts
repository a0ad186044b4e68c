// The case that times the language server on Lucky's website.
import { join, resolve } from "node:path";
import { copyOf, stdlibOf, website } from "./applications.js";
import type { Bench, Row } from "./cases.js";
import type { EditorTask, EditorTimes } from "./editor-client.js";
import { measure, medianOf } from "./measure.js";

/** The server is started once beforehand, to fill the cache. The memory is the peak of all its threads together. */
export function editorRows(bench: Bench): Row[] {
  const cwd = copyOf(bench, website);
  const session = (runs: number): EditorTimes & { readonly megabytes: number } => {
    const task: EditorTask = { package: resolve("."), stdlib: stdlibOf(bench), runs };
    const command = [
      process.execPath,
      ...process.execArgv,
      resolve("scripts/bench/editor-client.ts"),
      JSON.stringify(task),
    ];
    const outputs: string[] = [];
    const env = { CRYSTAL_MACRO_CACHE_DIR: join(bench.folder, "cache") };
    const { megabytes } = measure({ command, cwd, env, onOutput: (output) => outputs.push(output) });
    return { ...JSON.parse(outputs[0]), megabytes };
  };
  session(0);
  const { megabytes, ...times } = session(2 * bench.runs + 1);
  const row = (label: string, all: readonly number[], mostSeconds?: number): Row => ({
    label: `${website.title}, in an editor: ${label}`,
    ours: medianOf(all.map((seconds) => ({ seconds, megabytes }))),
    mostSeconds,
    mostMegabytes: 1024,
  });
  return [
    row("from the start to the first hover", times.firstHover, 2),
    row("from the start to the first diagnostics", times.firstCheck),
    row("from an edit to a hover on a call in a class", times.hover, 0.05),
    row("from an edit to a hover on a call in a method", times.methodHover, 0.05),
    row("from an edit to its error, in a declaration", times.declarationError, 0.3),
    row("from an edit to its error, in a method", times.methodError, 0.3),
  ];
}
