// Shorthands for the tests of one preview.
import { readFileSync } from "node:fs";
import { crystalRun, expanded, expandSnippet } from "../support/programs.js";

export function withPreview(name: string) {
  const options = { preview: [name] };
  return {
    code: (source: string) => expanded(source, options),
    result: (source: string) => expandSnippet(source, options),
    /** Each error as `line:column message`. */
    errors: async (source: string) =>
      (await expandSnippet(source, options)).diagnostics
        .filter(({ severity }) => severity === "error")
        .map(({ line, column, message }) => `${line}:${column} ${message}`),
    /** The lines that the preview's program in programs/ prints, once expanded. */
    runProgram: async () =>
      crystalRun(await expanded(readFileSync(`test/previews/programs/${name}.cr`, "utf8"), options))
        .trimEnd()
        .split("\n"),
  };
}
