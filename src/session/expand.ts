// Expands a file: declarations, then methods, then the text.
import type { Options, Result } from "../api.js";
import { displayPath } from "../diagnostics/place.js";
import { leftoverWarnings } from "../previews/index.js";
import { renderFiles, renderType } from "../render/index.js";
import { instantiateProgram } from "../typing/index.js";
import { independentFindings } from "./follow-on.js";
import { loadProgramOf } from "./load.js";
import { diagnosticsOf, expansionsIn } from "./report.js";
import { type Setup, withSetups } from "./setup.js";

export function expandFile(name: string, options: Options): Promise<Result> {
  return withSetups([name], options, ([setup]) => expandSetup(setup, options));
}

async function expandSetup(setup: Setup, options: Options): Promise<Result> {
  const { program, file } = loadProgramOf(setup, setup.path as string);
  const others = options.project ? [...program.files.values()].filter((other) => other !== file && !other.library) : [];
  const shown = [file, ...others];

  options.onProgress?.("expanding methods");
  instantiateProgram(program, shown);

  options.onProgress?.("writing the expanded source");
  const { keepMacros, only, skip, depth, sourceMap, project: mirror, type } = options;
  const choices = { keepMacros, only, skip, depth, sourceMap, mirror };
  const ofType = type === undefined ? undefined : await renderType(program, type, choices);
  const { files, findings } = ofType
    ? { files: [], findings: ofType.findings }
    : await renderFiles(program, shown, choices);
  const [first] = files;

  return {
    code: ofType?.code ?? first?.code ?? "",
    files: mirror ? files.map((each) => ({ ...each, path: displayPath(each.path, setup.cwd) })) : [],
    diagnostics: diagnosticsOf(setup, [
      ...independentFindings(program),
      ...findings,
      ...leftoverWarnings(program, files),
    ]),
    output: program.output.join(""),
    expansions: expansionsIn(setup, program, shown),
    ...(first?.sourceMap && { sourceMap: first.sourceMap }),
  };
}
