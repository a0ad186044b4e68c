// Checks the program of a file, or every program of a project.
import type { Options, Result } from "../api.js";
import { UsageError } from "../diagnostics/finding.js";
import { instantiateProgram } from "../instantiate/index.js";
import type { Program, SourceFile } from "../program/model.js";
import { independentFindings } from "./follow-on.js";
import { loadProgram, loadProgramOf } from "./load.js";
import { diagnosticsOf, expansionsIn, isUserFile } from "./report.js";
import { type Setup, setUp } from "./setup.js";

export async function checkFile(name: string | undefined, options: Options): Promise<Result> {
  const setup = await setUp(name, options);
  const loaded = setup.path === undefined ? undefined : loadProgramOf(setup, setup.path);
  const programs = loaded ? [loaded.program] : loadProject(setup);
  // A file that several programs share has its uncalled methods tried in the first of them only.
  const tried = new Set<string>();
  for (const program of programs) {
    const own = userFiles(setup, program).filter(({ source }) => !tried.has(source.file));
    for (const { source } of own) tried.add(source.file);
    options.onProgress?.("expanding methods");
    instantiateProgram(program, own);
  }
  return {
    code: "",
    files: [],
    diagnostics: diagnosticsOf(setup, programs.flatMap(independentFindings)),
    output: programs.flatMap(({ output }) => output).join(""),
    expansions: loaded ? expansionsIn(setup, loaded.program, [loaded.file]) : [],
  };
}

/** The specs come first: they usually require the library, which then needs no run of its own. */
function loadProject(setup: Setup): Program[] {
  const { candidates, root } = setup;
  if (candidates.length === 0) {
    throw new UsageError(`There is nothing to check in ${root}: name a file, or run this in a project with a shard.yml.`);
  }
  const programs: Program[] = [];
  for (const entries of candidates.toReversed()) {
    const isCovered = programs.some(({ files }) => entries.every((entry) => files.has(entry)));
    if (!isCovered) programs.push(loadProgram(setup, entries));
  }
  return programs;
}

function userFiles(setup: Setup, { files }: Program): SourceFile[] {
  return [...files.values()].filter(({ source }) => isUserFile(setup, source.file));
}
