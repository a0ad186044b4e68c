// The record in an output folder of what was written there, which tells those files from the user's own.
//
// It is a heading, and then one JSON array a line: a file's name and a digest of its bytes. Version 0.1.0 wrote the
// heading alone, just before the other files and with the Crystal ones last, so its files are told by their times.
import type { Stats } from "node:fs";
import { linkStatsOf, readBytes } from "../../host/disk.js";
import { isAbsolute, join, normalize } from "../../paths.js";

export const recordName = ".crystal-macro-output";

export interface WriteRecord {
  /** By name. A file has two while it is being replaced. */
  readonly digests: Map<string, readonly string[]>;
  /** When version 0.1.0 last wrote here. */
  readonly period: Period | undefined;
}

/** In milliseconds since 1970. */
interface Period {
  readonly from: number;
  readonly to: number;
}

/** `names` are those about to be written. Gives nothing if something else has the record's name. */
export function readRecord(folder: string, names: readonly string[]): WriteRecord | undefined {
  const path = join(folder, recordName);
  const stats = linkStatsOf(path);
  if (!stats) return { digests: new Map(), period: undefined };
  const [first, ...lines] = stats.isFile() ? readBytes(path).toString().trim().split(/\r?\n/) : [];
  if (first === oldHeading) return { digests: new Map(), period: periodOf(folder, stats, names) };
  if (first !== heading) return undefined;
  const digests = new Map<string, readonly string[]>();
  let period: Period | undefined;
  for (const [name, ...rest] of lines.map(fieldsOf)) {
    if (typeof name === "number") period = { from: name, to: Number(rest[0]) };
    else if (typeof name === "string" && staysInside(name)) digests.set(name, rest.map(String));
  }
  return { digests, period };
}

export function formatRecord({ digests, period }: WriteRecord): string {
  const files = [...digests].map(([name, known]) => [name, ...known]);
  const rows = period ? [[period.from, period.to], ...files] : files;
  return `${[heading, ...rows.map((row) => JSON.stringify(row))].join("\n")}\n`;
}

/** Whether version 0.1.0 wrote a file that has no digest. A copy may keep its original's time of modification. */
export function isOfPeriod({ period }: WriteRecord, name: string, { mtimeMs, ctimeMs }: Stats): boolean {
  if (!period) return false;
  const from = period.from - (isGenerated(name) ? copyMilliseconds : 0);
  return [mtimeMs, ctimeMs].some((time) => time >= from && time <= period.to);
}

const oldHeading = "Written by `crystal-macro expand --out-dir`.";
const heading = `${oldHeading} It replaces only these files, while they are unchanged:`;

/** The longest that a run is taken to have spent on writing. */
const runMilliseconds = 60_000;
/** In a folder that was copied, the files are of about one time, in any order. */
const copyMilliseconds = 2000;

function periodOf(folder: string, { mtimeMs: from }: Stats, names: readonly string[]): Period {
  const times = names.filter(isGenerated).map((name) => linkStatsOf(join(folder, name))?.mtimeMs ?? from);
  return { from, to: times.reduce((last, time) => (time > last && time < from + runMilliseconds ? time : last), from) };
}

function isGenerated(name: string): boolean {
  return name.endsWith(".cr") || name.endsWith(".cr.map");
}

function staysInside(name: string): boolean {
  return !isAbsolute(name) && normalize(name) === name && name.split("/")[0] !== "..";
}

/** A damaged line vouches for no file. */
function fieldsOf(line: string): unknown[] {
  try {
    return [JSON.parse(line)].flat();
  } catch {
    return [];
  }
}
