// Gives the edit that replaces a call by its expansion, where the file is then the same program.
//
// The renderer knows when that is so. It writes the file with this call alone expanded, and the edit is offered if the
// call is then gone and no other line has had to change.
import type { Program, SourceFile } from "../../program/model/program.js";
import type { Step } from "../../program/model/steps.js";
import { renderFiles } from "../../render/index.js";
import { StepTree } from "../../render/plan/step-tree.js";
import { lineColumn, placeOf } from "../../source/places.js";
import type { Span } from "../../source/source.js";
import { someNode } from "../../syntax/children.js";
import { isError } from "../specs.js";
import type { Programs } from "./programs.js";
import type { Replacement } from "./queries.js";
import type { Spot } from "./spot.js";
import { stepsOf, usesAt, withInnerSteps } from "./uses.js";

export async function replacementAt(programs: Programs, spot: Spot): Promise<Replacement | undefined> {
  const written = usesAt(spot).filter(({ kind, node }) => kind !== "hook" && node);
  if (written.length === 0 || programs.isInLibrary(spot.source.file)) return undefined;
  const { macroNames } = await programs.declared();
  const uses = written.filter(({ name }) => name === undefined || macroNames.has(name));
  if (uses.length === 0) return undefined;

  const { program } = await programs.typed();
  const file = program.files.get(programs.pathIn(program, spot.source.file));
  const steps = uses.map((use) => stepsOf(programs, program, use)).find((found) => found.length > 0) ?? [];
  const call = steps[0]?.node.span;
  // Code that is given to another macro is that macro's to read.
  if (!file || !call || steps.some(({ node }) => node.span?.source !== file.source)) return undefined;

  // In a program with errors, a method may be used for more types than are known.
  const isSound = !program.incomplete && !program.findings.some(isError);
  const counts = ({ instance }: Step): boolean => isSound || !instance;
  const tree = new StepTree(program);
  const selected = new Set(steps.flatMap((step) => withInnerSteps(tree, step, counts)));
  if (!steps.every(counts) || [...selected].some(readsOutside)) return undefined;
  const edit = await editFor(program, file, call, selected);
  return edit && { name: steps[0].name, ...edit };
}

/** What such macro code gives on this machine today, it may not give on another. */
function readsOutside({ macro, node }: Step): boolean {
  return someNode(
    macro?.node.body ?? node,
    (code) => code.kind === "Call" && !code.obj && outsideReaders.has(code.name),
  );
}

const outsideReaders = new Set([
  "flag?",
  "host_flag?",
  "env",
  "system",
  "`",
  "run",
  "read_file",
  "read_file?",
  "file_exists?",
]);

async function editFor(
  program: Program,
  file: SourceFile,
  call: Span,
  selected: ReadonlySet<Step>,
): Promise<Omit<Replacement, "name"> | undefined> {
  const linesWith = async (selects: (step: Step) => boolean): Promise<string[]> => {
    const { files } = await renderFiles(program, [file], { keepMacros: true, mirror: true, selects });
    return files[0].code.split("\n");
  };
  const { source } = file;
  const own = source.text.split("\n");
  const [first, last] = [call.start, call.end].map((offset) => lineColumn(source, offset).line - 1);
  // The renderer changes some text whatever is expanded, such as `__FILE__`.
  const before = await linesWith(() => false);
  const after = await linesWith((step) => selected.has(step));
  const end = after.length - (before.length - last - 1);
  const isSame = (one: readonly string[], other: readonly string[]): boolean => one.join("\n") === other.join("\n");
  const [old, replaced] = [own.slice(first, last + 1), after.slice(first, end)];
  const isLocal =
    end >= first &&
    isSame(before.slice(first, last + 1), old) &&
    isSame(before.slice(0, first), after.slice(0, first)) &&
    isSame(before.slice(last + 1), after.slice(end));
  if (!isLocal || isSame(old, replaced)) return undefined;

  const start = source.text.lastIndexOf("\n", call.start - 1) + 1;
  const length = old.join("\n").length + (replaced.length === 0 ? 1 : 0);
  const span = { source, start: call.start === 0 ? 0 : start, end: 0 };
  return {
    range: placeOf({ ...span, end: Math.min(span.start + length, source.text.length) }),
    text: replaced.join("\n"),
  };
}
