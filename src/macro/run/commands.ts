// Runs the commands and programs that macro code asks for, through the host.
import { isAbsolute } from "node:path";
import type { CommandResult } from "../../host/host.js";
import { findRequired } from "../../program/lookup/files.js";
import { visibleSpan } from "../../source/places.js";
import type { Mark } from "../../source/source.js";
import type { Node } from "../../syntax/nodes.js";
import { fault } from "../faults/errors.js";
import { checkStringSize } from "../faults/limits.js";
import { identifier } from "../values/nodes.js";
import type { Run } from "./run.js";

export function runCommand(run: Run, line: string): Node {
  return outputOf(run, `The command \`${line}\``, () => run.context.program.host.command(line));
}

export function runProgram(run: Run, name: string, args: readonly string[]): Node {
  const { host, settings } = run.context.program;
  return outputOf(run, `The program '${name}'`, () =>
    host.runProgram(findProgram(run, name), args, settings.library.searchPath),
  );
}

/** In steps: a process takes far longer than anything else, so a loop of them must end sooner. */
const PROCESS_COST = 1000;

/** The host compiles templates itself, so this program need not exist. */
const TEMPLATE_PROGRAM = "ecr/process";

function outputOf(run: Run, subject: string, start: () => CommandResult): Node {
  if (run.context.undo)
    throw fault("macro-undecided", `${subject} is not run, since nothing is known to call this method.`);
  run.charge(PROCESS_COST);
  const { status, stdout, stderr, marks } = start();
  if (status !== 0) {
    const printed = [stdout, stderr].map((text) => text.trimEnd()).filter(Boolean);
    throw fault("command-failed", [`${subject} ended with status ${status}.`, ...printed].join("\n"));
  }
  checkStringSize(stdout.length);
  // The code of a template keeps its place in the compiler, as pasted code does.
  const placed = marks?.map((mark): Mark => (mark.kind === "template" ? { ...mark, kind: "pasted" } : mark));
  return run.output.carry(identifier(stdout), placed);
}

/** A relative name starts from the file that holds the macro. */
function findProgram({ context, code }: Run, name: string): string {
  const { host, settings } = context.program;
  const file = name.endsWith(".cr") ? name : `${name}.cr`;
  if (isAbsolute(file) && host.kindOf(file) === "file") return file;
  const from = visibleSpan(code.span)?.source.file ?? host.cwd;
  const found = isAbsolute(file) ? undefined : findRequired(host, settings.library.searchPath, name, from);
  if (found?.length === 1) return found[0];
  if (name === TEMPLATE_PROGRAM) return name;
  throw fault("cannot-run", `'run' needs one Crystal file, and '${name}' names ${found?.length ? "several" : "none"}.`);
}
