// The expanded source. It is the text as written, with each macro's text in the place of its call: first a plan
// decides what is shown and what has to stay, then the text is copied with edits.
import type { SourceMap } from "../api.js";
import type { Finding } from "../diagnostics/finding.js";
import type { Program, SourceFile } from "../program/model/program.js";
import { writeFile } from "./file.js";
import { notesOf, unknownNames } from "./notes.js";
import { placeFinishedHooks } from "./plan/finished.js";
import type { RenderOptions } from "./plan/options.js";
import { type Plan, planFiles, planType } from "./plan/plan.js";
import { FreshNames, type ReservedNames, reservedNames } from "./text/fresh-names.js";
import { joinLines, Output } from "./text/output.js";
import { prepareType, writeType } from "./type.js";
import { initialContext, type WriteContext } from "./write/context.js";

export type { RenderOptions };

export interface Rendering {
  readonly code: string;
  readonly sourceMap?: SourceMap;
}

export interface RenderedFile extends Rendering {
  readonly path: string;
}

export async function renderFiles(
  program: Program,
  files: readonly SourceFile[],
  options: RenderOptions = {},
): Promise<{ files: RenderedFile[]; findings: Finding[] }> {
  const plan = planFiles(program, files, options);
  const finished = placeFinishedHooks(plan, files);
  const reserved = reservedNames(program);
  const rendered: RenderedFile[] = [];
  for (const file of files) {
    const rendering = await render(plan, reserved, options, (context) => writeFile(context, file, finished.get(file)));
    rendered.push({ path: file.source.file, ...rendering });
  }
  return { files: rendered, findings: [...unknownNames(program, options), ...notesOf(plan)] };
}

/** One type, with all that it was given in any file. Throws a `UsageError` if the name is not that of a type. */
export async function renderType(
  program: Program,
  name: string,
  options: RenderOptions = {},
): Promise<Rendering & { findings: Finding[] }> {
  const type = prepareType(program, name);
  const plan = planType(program, options);
  return {
    ...(await render(plan, reservedNames(program), options, (context) => writeType(context, type))),
    findings: unknownNames(program, options),
  };
}

async function render(
  plan: Plan,
  reserved: ReservedNames,
  options: RenderOptions,
  write: (context: WriteContext) => void,
): Promise<Rendering> {
  const out = new Output(options.sourceMap === true);
  write(initialContext(plan, out, new FreshNames(reserved)));
  const lines = out.finish();
  const code = joinLines(lines);
  if (!options.sourceMap) return { code };
  const { sourceMapOf } = await import("./source-map.js");
  return { code, sourceMap: sourceMapOf(lines) };
}
