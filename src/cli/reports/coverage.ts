// The formats of `coverage`: a table for people, lcov, and the JSON that Codecov reads.
import { visible, withoutCommands } from "../../diagnostics/formats/escape.js";
import { formatJson } from "../../diagnostics/formats/json.js";
import type { FileCoverage, LineCoverage } from "../../testing/coverage/meter.js";
import { formatPercent } from "./percent.js";

/** The share of lines that ran. It is 100 where there are none. */
export function percentOf(files: readonly FileCoverage[]): number {
  const runs = lineRuns(files);
  return runs.length === 0 ? 100 : (100 * taken(runs)) / runs.length;
}

export function formatTable(files: readonly FileCoverage[]): string {
  if (files.length === 0) return "There is no macro code to measure.\n";
  const row = (name: string, some: readonly FileCoverage[], missed: string): string[] => {
    const branches = some.flatMap(({ lines }) => lines.flatMap(waysOf));
    return [name, ratio(lineRuns(some)), formatPercent(percentOf(some)), ratio(branches), missed];
  };
  const rows = [
    ["File", "Lines", "Run", "Branches", "Missed"],
    ...files.map((file) => row(withoutCommands(visible(file.path)), [file], missedIn(file.lines))),
    row("Total", files, ""),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((cells) => cells[column].length)));
  const table = rows.map(([name, ...rest]) => {
    const figures = rest.slice(0, -1).map((cell, index) => cell.padStart(widths[index + 1]));
    return [name.padEnd(widths[0]), ...figures, rest.at(-1)].join("  ").trimEnd();
  });
  const legend = files.some(({ lines }) => lines.some(isPartial))
    ? "\n* The line ran, but not each of its branches.\n"
    : "";
  return `${table.join("\n")}\n${legend}`;
}

/** A line is its count, or "taken/all" if it has choices within it. */
export function formatCodecov(files: readonly FileCoverage[]): string {
  const entryOf = ({ runs, choices }: LineCoverage): number | string =>
    runs > 0 && choices.length > 0 ? ratio(choices) : runs;
  const linesOf = ({ lines }: FileCoverage): object =>
    Object.fromEntries(lines.map((each) => [each.line, entryOf(each)]));
  return formatJson({ coverage: Object.fromEntries(files.map((file) => [file.path, linesOf(file)])) });
}

export function formatLcov(files: readonly FileCoverage[]): string {
  return files.map((file) => `${lcovRecord(file).join("\n")}\n`).join("");
}

function lcovRecord(file: FileCoverage): string[] {
  const { path, lines, macros } = file;
  // A function's name must be the only one in its file, and hooks and overloads share theirs.
  const nameOf = ({ name, line }: FileCoverage["macros"][number]): string => `${visible(name)}:${line}`;
  const ways = lines.flatMap(waysOf);
  return [
    "TN:",
    `SF:${visible(path)}`,
    ...macros.map((macro) => `FN:${macro.line},${nameOf(macro)}`),
    ...macros.map((macro) => `FNDA:${macro.runs},${nameOf(macro)}`),
    `FNF:${macros.length}`,
    `FNH:${taken(macros.map(({ runs }) => runs))}`,
    ...lines.flatMap((each) =>
      waysOf(each).map((runs, way) => `BRDA:${each.line},0,${way},${each.runs > 0 ? runs : "-"}`),
    ),
    `BRF:${ways.length}`,
    `BRH:${taken(ways)}`,
    ...lines.map(({ line, runs }) => `DA:${line},${runs}`),
    `LF:${lines.length}`,
    `LH:${taken(lineRuns([file]))}`,
    "end_of_record",
  ];
}

/** Missed lines with none that ran between them are one range. */
function missedIn(lines: readonly LineCoverage[]): string {
  const parts: string[] = [];
  let first = 0;
  for (const [index, each] of lines.entries()) {
    if (isPartial(each)) parts.push(`${each.line}*`);
    if (each.runs > 0) continue;
    if (lines[index - 1]?.runs !== 0) first = each.line;
    if (lines[index + 1]?.runs !== 0) parts.push(first === each.line ? `${first}` : `${first}-${each.line}`);
  }
  return parts.join(", ");
}

function isPartial(line: LineCoverage): boolean {
  return line.runs > 0 && waysOf(line).includes(0);
}

function waysOf({ choices, branches }: LineCoverage): number[] {
  return [...branches, ...choices];
}

function lineRuns(files: readonly FileCoverage[]): number[] {
  return files.flatMap(({ lines }) => lines.map(({ runs }) => runs));
}

function taken(counts: readonly number[]): number {
  return counts.filter((count) => count > 0).length;
}

function ratio(counts: readonly number[]): string {
  return `${taken(counts)}/${counts.length}`;
}
