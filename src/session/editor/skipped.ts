// Turns each command that was refused into a note, and leaves out the faults that its output might have prevented.
import type { Finding } from "../../diagnostics/finding.js";
import type { Program } from "../../program/model/program.js";
import type { MacroDefinition } from "../../program/types/members.js";
import type { Span } from "../../source/source.js";
import { walk } from "../../syntax/children.js";
import type { Node } from "../../syntax/nodes.js";
import { declaredTypes } from "../../typing/roots.js";
import { independentFindings } from "../follow-on.js";

export function findingsDespiteSkips(program: Program): Finding[] {
  const { findings, missingDeclarations } = program;
  // A command that was skipped among the declarations might have declared anything.
  const lost = missingDeclarations.find((missing) => isRefusal(findings[missing.findings - 1]));
  const doubted = new Set(findings.slice(lost?.findings ?? findings.length).map(({ span }) => span));
  const certain = doubted.size > 0 ? selfContainedFailures(program) : new Set();
  return independentFindings(program).flatMap((finding): Finding[] => {
    const { code, span, severity } = finding;
    if (isRefusal(finding)) return [asNote(finding, lost !== undefined)];
    const isFault =
      severity === "error" || code === "fails-if-called" || code === "unknown-type" || code === "unknown-call";
    const isInText = code === "template-error" || (code === "syntax-error" && !span?.source.origin);
    return !isFault || !doubted.has(span) || isInText || certain.has(span) ? [finding] : [];
  });
}

function isRefusal(finding: Finding | undefined): boolean {
  return finding?.code === "exec-refused";
}

function asNote(finding: Finding, hidesErrors: boolean): Finding {
  const [asked] = finding.message.split(", and --no-exec");
  const consequence = hidesErrors ? " Errors that may depend on its output are not reported." : "";
  const message = `${asked}. That was skipped, since the setting 'exec' is off.${consequence}`;
  return { ...finding, severity: "note", message };
}

/** The places of the faults of macro code that stands in a file, and that reads nothing but its arguments. */
function selfContainedFailures(program: Program): Set<Span | undefined> {
  const types = [...declaredTypes(program)];
  const macrosNamed = (name: string): MacroDefinition[] => types.flatMap(({ macros }) => macros.get(name) ?? []);
  const spans = new Set<Span | undefined>();
  for (const [node, failures] of program.steps.failures) {
    if (node.span?.source.origin) continue;
    const isInline = node.kind.startsWith("Macro") && node.kind !== "Macro";
    const code = isInline ? [node] : node.kind === "Call" ? macrosNamed(node.name).map((macro) => macro.node.body) : [];
    const hasInlineArgument = node.kind === "Call" && node.args.some(({ kind }) => kind === "MacroExpression");
    if (code.length === 0 || hasInlineArgument || code.some(readsProgram)) continue;
    for (const { finding } of failures) spans.add(finding.span);
  }
  return spans;
}

/** The name in `is_a?` is that of a kind of node, which no declaration changes. */
function readsProgram(code: Node): boolean {
  const kindNames = new Set<Node>();
  let reads = false;
  walk(code, (node) => {
    if (kindNames.has(node)) return false;
    if (node.kind === "IsA") kindNames.add(node.type);
    reads ||= node.kind === "Path" || node.kind === "InstanceVar" || (node.kind === "Call" && readers.has(node.name));
    return !reads;
  });
  return reads;
}

/** A command may also have written a file. */
const readers = new Set(["resolve", "resolve?", "read_file", "read_file?", "file_exists?", "run"]);
