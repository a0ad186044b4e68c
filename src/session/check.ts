// Checks the program of a file, or every program of a project.
import type { Expansion, Options, Result } from "../api.js";
import { UsageError } from "../diagnostics/finding.js";
import { placeFindings } from "../diagnostics/place.js";
import { isUserFile } from "../host/surroundings.js";
import type { Program } from "../program/model/program.js";
import { instantiateProgram } from "../typing/index.js";
import { independentFindings } from "./follow-on.js";
import { loadProgram, loadProgramOf } from "./load.js";
import { expansionsIn } from "./report.js";
import { type Setup, withSetups } from "./setup.js";

export function checkFiles(files: string | string[] | undefined, options: Options): Promise<Result> {
  const names = [files ?? []].flat();
  return withSetups(names.length > 0 ? names : [undefined], options, (setups) => checkSetups(setups, options));
}

function checkSetups(setups: readonly Setup[], options: Options): Result {
  const [first] = setups as [Setup];
  const programs: Program[] = [];
  const expansions: Expansion[][] = [];
  // A file that several programs share has its uncalled methods tried in the first of them only.
  const tried = new Set<string>();
  const isOwn = (file: string): boolean => setups.some((setup) => setup.path === file) || isUserFile(first, file);
  for (const setup of setups) {
    const { path } = setup;
    if (path !== undefined && programs.some((program) => program.files.has(path))) continue;
    for (const program of path === undefined ? loadProject(setup) : [loadProgramOf(setup, path).program]) {
      const own = [...program.files.values()].filter(({ source }) => isOwn(source.file) && !tried.has(source.file));
      for (const { source } of own) tried.add(source.file);
      options.onProgress?.("expanding methods");
      instantiateProgram(program, own);
      programs.push(program);
      expansions.push(
        expansionsIn(
          setup,
          program,
          own.filter(({ source }) => setups.some((other) => other.path === source.file)),
        ),
      );
    }
  }
  return {
    code: "",
    files: [],
    diagnostics: placeFindings(programs.flatMap(independentFindings), isOwn, first.cwd),
    output: programs.flatMap(({ output }) => output).join(""),
    expansions: expansions.flat(),
  };
}

/** The specs come first: they usually require the library, which then needs no run of its own. */
function loadProject(setup: Setup): Program[] {
  const { candidates, root } = setup;
  if (candidates.length === 0) {
    throw new UsageError(
      `There is nothing to check in ${root}: name a file, or run this in a project with a shard.yml.`,
    );
  }
  const programs: Program[] = [];
  for (const entries of candidates.toReversed()) {
    const isCovered = programs.some(({ files }) => entries.every((entry) => files.has(entry)));
    if (!isCovered) programs.push(loadProgram(setup, entries));
  }
  return programs;
}
