// Writes the benchmark's rows as Markdown.
import type { Case, Row } from "./cases.js";
import type { Measurement } from "./measure.js";
import { release } from "./release.js";

export function formatTable(table: Case["table"], rows: readonly Row[]): string {
  const heading = headings[table];
  const lines = [heading, heading.map(() => "---"), ...rows.map(cellsOf)];
  return lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export function meetsGoals(row: Row): boolean {
  return meetsTime(row) && meetsMemory(row);
}

const headings: Readonly<Record<Case["table"], readonly string[]>> = {
  compiler: ["case", "crystal-macro", "the compiler", "ratio", "goal", "our memory", "its memory"],
  scaling: ["ten times the input", "larger", "smaller", "ratio", "goal", "larger's memory", "smaller's memory"],
  release: ["question", "time", release, "share", "goal", "memory", "its memory"],
  alone: ["case", "time", "memory"],
};

function cellsOf(row: Row): string[] {
  const { label, ours, against } = row;
  const marked = (text: string, isMet: boolean): string => (isMet ? text : `${text} (missed)`);
  if (!against) return [label, marked(time(ours), meetsTime(row)), marked(memory(ours), meetsMemory(row))];
  const { other, ratio, goal } = against;
  const verdicts = [marked(String(goal ?? "none"), meetsTime(row)), marked(memory(ours), meetsMemory(row))];
  return [label, time(ours), time(other), ratio.toPrecision(ratio < 1 ? 2 : 3), ...verdicts, memory(other)];
}

function meetsTime({ ours, against, mostSeconds = Infinity }: Row): boolean {
  if (ours.seconds > mostSeconds) return false;
  return against?.goal === undefined || against.ratio <= against.goal;
}

function meetsMemory({ ours, against, memoryGoal, mostMegabytes = Infinity }: Row): boolean {
  if (ours.megabytes > mostMegabytes) return false;
  return !against || memoryGoal === undefined || ours.megabytes <= memoryGoal * against.other.megabytes;
}

function time({ seconds }: Measurement): string {
  return `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
}

function memory({ megabytes }: Measurement): string {
  return `${Math.round(megabytes).toLocaleString("en")} MB`;
}
