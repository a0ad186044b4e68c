// An explanation as text: a tree of steps, each with its definition, its arguments and its output.
import type { ExplainedFailure, ExplainedStep, Explanation, Place } from "../../api.js";
import { visible } from "../../diagnostics/formats/escape.js";

export function formatExplanation(explanation: Explanation): string {
  const at = ({ file, line, column }: Place): string => `${file}:${line}:${column}`;

  const stepLines = (step: ExplainedStep, number: string): string[] => [
    `${number} ${titleOf(step)}${step.place ? ` at ${at(step.place)}` : ""}`,
    ...indented([
      ...(step.definition ? [`defined at ${at(step.definition)}`] : []),
      `ran for ${step.scope === "main" ? "the top level" : step.scope}${step.method ? `, in ${step.method}` : ""}`,
      ...step.arguments.flatMap(({ name, value }) => shortened(hanging(`${name} = `, value || "(nothing)"))),
      ...codeLines(step.code),
      ...step.failures.flatMap(failureLines),
      ...step.steps.flatMap((inner, index) => ["", ...stepLines(inner, `${number}${index + 1}.`)]),
    ]),
  ];
  const failureLines = ({ message, place, method }: ExplainedFailure): string[] =>
    hanging(`fails${place ? ` at ${at(place)}` : ""}${method ? `, in ${method}` : ""}: `, message);

  const { file, line, column, reason, steps, failures } = explanation;
  const asked = `${file}:${line}${column === undefined ? "" : `:${column}`}`;
  const blocks = [
    reason ? [`Nothing expands at ${asked}. ${reason}`] : [],
    ...steps.map((step, index) => stepLines(step, `${index + 1}.`)),
    failures.flatMap(failureLines),
  ];
  return `${blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(visible).join("\n"))
    .join("\n\n")}\n`;
}

function titleOf({ kind, macro }: ExplainedStep): string {
  return kind === "hook" ? `hook ${macro}` : kind === "inline" ? macro : `macro ${macro}`;
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => (line === "" ? "" : `   ${line}`));
}

const ARGUMENT_LINES = 6;

/** A long argument, such as a block, is in the output of the step above, and whole in the JSON form. */
function shortened(lines: readonly string[]): readonly string[] {
  const cut = lines.length - ARGUMENT_LINES;
  return cut > 1 ? [...lines.slice(0, ARGUMENT_LINES), `  ... (${cut} more lines)`] : lines;
}

function hanging(label: string, text: string): string[] {
  return text
    .trimEnd()
    .split(/\n(?:\s*\n)?/)
    .map((line, index) => (index === 0 ? label + line : `  ${line}`));
}

function codeLines(code: string): string[] {
  if (code === "") return ["gave no code"];
  return code
    .trimEnd()
    .split("\n")
    .map((line) => `| ${line}`.trimEnd());
}
