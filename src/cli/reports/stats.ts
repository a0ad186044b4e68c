// The report of `check --stats`: how much of the program was followed, and where types were lost.
import type { Stats } from "../../api.js";
import { visible, withoutCommands } from "../../diagnostics/formats/escape.js";
import { countOf } from "../../diagnostics/words.js";
import { formatPercent } from "./percent.js";

export function formatStats({ calls, certain, unknown }: Stats): string {
  const share = formatPercent(calls === 0 ? 100 : (100 * certain) / calls);
  const headline = `Resolved for certain: ${certain} of ${countOf(calls, "call")} (${share}).\n`;
  if (unknown.length === 0) return headline;
  const width = String(unknown[0].count).length;
  const places = unknown.slice(0, mostPlaces).map(({ file, line, column, reason, count }) => {
    return `  ${String(count).padStart(width)}x ${visible(`${file}:${line}:${column}: ${reason}`)}\n`;
  });
  const others = unknown.length - mostPlaces;
  const fold = others > 0 ? `  … and ${countOf(others, "other place")}; --format json has them all\n` : "";
  return withoutCommands(`${headline}A type was lost at:\n${places.join("")}${fold}`);
}

const mostPlaces = 20;
