// Runs the commands and programs that macro code asks for, through the host.
import type { CommandResult } from "../../host/host.js";
import { findRequired } from "../../host/required-files.js";
import { isAbsolute, join } from "../../paths.js";
import { visibleSpan } from "../../source/places.js";
import type { Node } from "../../syntax/nodes.js";
import { fault } from "../faults/errors.js";
import { checkStringSize } from "../faults/limits.js";
import { identifier } from "../values/nodes.js";
import { compileTemplate } from "./ecr.js";
import type { Run } from "./run.js";

/** What the command says on its standard error is passed on, as by the compiler. */
export function runCommand(run: Run, line: string): Node {
  const { host } = run.context.program;
  const { stdout, stderr } = resultOf(run, `The command \`${line}\``, (site) => host.command(line, site));
  if (stderr !== "") run.say(stderr);
  return identifier(stdout);
}

export function runProgram(run: Run, name: string, args: readonly string[]): Node {
  const { host, settings } = run.context.program;
  const { folder, searchPath } = settings.library;
  const file = findProgram(run, name);
  const isTemplateProgram = file === undefined || file === join(folder, `${TEMPLATE_PROGRAM}.cr`);
  if (isTemplateProgram && args.length >= 2) return templateCode(run, args[0], args[1]);
  if (file === undefined) throw fault("cannot-run", `'${name}' needs the path of a template and the name of an IO.`);
  const build = { file, flags: settings.runFlags, searchPath };
  return identifier(resultOf(run, `The program '${name}'`, (site) => host.runProgram(build, args, site)).stdout);
}

/** In steps: a process takes far longer than anything else, so a loop of them must end sooner. */
const PROCESS_COST = 1000;

/** Templates are compiled here, so this program need not exist. */
const TEMPLATE_PROGRAM = "ecr/process";

/** Only a file is read, so this is done for display too. */
function templateCode(run: Run, name: string, buffer: string): Node {
  const { host } = run.context.program;
  const file = host.locate(name);
  const { text, marks } = compileTemplate({ file, writtenAs: name, text: host.readFile(file) }, buffer);
  checkStringSize(text.length);
  run.charge(PROCESS_COST);
  return run.output.carry(identifier(text), marks);
}

function resultOf(run: Run, subject: string, start: (site: string) => CommandResult): CommandResult {
  if (run.context.undo)
    throw fault("macro-undecided", `${subject} is not run, since nothing is known to call this method.`);
  run.charge(PROCESS_COST);
  const result = start(nextSite(run));
  const { status, stdout, stderr } = result;
  if (status !== 0) {
    const printed = [stdout, stderr].map((text) => text.trimEnd()).filter(Boolean);
    throw fault("command-failed", [`${subject} ended with status ${status}.`, ...printed].join("\n"));
  }
  checkStringSize(stdout.length);
  return result;
}

/** Names one use of a command, alike in each program that has it: by the calls that led here, and the type they are in. */
function nextSite(run: Run): string {
  const places: (string | number)[] = [run.processes++, run.context.names.currentType().name];
  for (let span = run.call?.span ?? run.code.span; span; span = span.source.origin?.call) {
    places.push(span.source.origin?.name ?? span.source.file, span.start);
  }
  return places.join(":");
}

/** A relative name starts from the file that holds the macro. Gives nothing for the template program, if it is missing. */
function findProgram({ context, code }: Run, name: string): string | undefined {
  const { host, settings } = context.program;
  const file = name.endsWith(".cr") ? name : `${name}.cr`;
  if (isAbsolute(file) && host.kindOf(file) === "file") return file;
  const from = visibleSpan(code.span)?.source.file ?? host.cwd;
  const found = isAbsolute(file) ? undefined : findRequired(host, settings.library.searchPath, name, from);
  if (found?.length === 1) return found[0];
  if (file === `${TEMPLATE_PROGRAM}.cr`) return undefined;
  throw fault("cannot-run", `'run' needs one Crystal file, and '${name}' names ${found?.length ? "several" : "none"}.`);
}
