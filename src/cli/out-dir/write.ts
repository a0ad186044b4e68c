// Writes a mirror into its folder, and replaces or removes only what an earlier run wrote and nobody has changed.
import { createHash } from "node:crypto";
import { closeSync, mkdirSync, openSync, readSync, rmSync } from "node:fs";
import { UsageError } from "../../diagnostics/finding.js";
import { displayPath } from "../../diagnostics/place.js";
import { kindOf, linkStatsOf, realPath, reasonOf } from "../../host/disk.js";
import { bytesOfText, systemPath } from "../../host/raw-text.js";
import { dirname, join, resolve } from "../../paths.js";
import { type Content, saveFile, writing } from "../save.js";
import { formatRecord, isOfPeriod, readRecord, recordName, type WriteRecord } from "./record.js";

export interface Mirror {
  /** The folder that it stands for. Names start from there. */
  readonly base: string;
  readonly contents: ReadonlyMap<string, Content>;
  /** Those that must exist even if they get no file. */
  readonly folders: readonly string[];
  /** The paths of all that it is made from. */
  readonly sources: readonly string[];
}

/** Throws `UsageError`: before it has written anything, if a file is in the way. */
export function writeMirror(outDir: string, mirror: Mirror): void {
  const { contents, folders } = mirror;
  const out = resolve(process.cwd(), outDir);
  const refuse = (name: string, what: string): never => {
    const shown = displayPath(join(out, name), process.cwd());
    throw new UsageError(`--out-dir ${outDir} would write over ${shown}, ${what}.`);
  };
  const names = [...contents.keys()];
  const originals = new Set(mirror.sources.map(realPath));
  const isSource = (name: string): boolean => originals.has(realPath(join(out, name)));
  for (const name of names.filter(isSource)) refuse(name, "a source of the program. Choose another folder");
  const record = readRecord(out, names) ?? refuse(recordName, foreign);
  for (const folder of new Set([...folders, ...names.map(dirname)])) {
    const obstacle = obstacleTo(out, folder);
    if (obstacle !== undefined) refuse(obstacle, foreign);
  }

  const due = new Map<string, string>();
  for (const [name, content] of contents) {
    const [wanted, present] = [digestOf(content), digestAt(join(out, name))];
    if (present === wanted) {
      if (isOwn(record, out, name, present)) record.digests.set(name, [present]);
      continue;
    }
    if (present !== undefined && !isOwn(record, out, name, present)) {
      refuse(name, record.digests.has(name) ? `which was changed since it was written. ${advice}` : foreign);
    }
    record.digests.set(name, present === undefined ? [wanted] : [wanted, present]);
    due.set(name, wanted);
  }

  // The record goes first, so that a run which is cut short leaves no file that the next would not know.
  const saveRecord = (): void => saveFile(join(out, recordName), { text: formatRecord(record) });
  saveRecord();
  for (const path of folders.map((name) => join(out, name))) {
    writing(path, () => mkdirSync(systemPath(path), { recursive: true }));
  }
  for (const [name, digest] of due) {
    saveFile(join(out, name), contents.get(name) as Content);
    record.digests.set(name, [digest]);
  }
  for (const name of record.digests.keys()) {
    if (isOutdated(mirror, name) && !isSource(name)) removeIfOwn(record, out, name);
  }
  saveRecord();
}

const advice = "Move it away, or choose another folder";
const foreign = `which no earlier run wrote. ${advice}`;

/** What stands where the folder or one above it should be: a file, or a link that would lead the writing elsewhere. */
function obstacleTo(out: string, folder: string): string | undefined {
  if (folder === "." || folder === "") return undefined;
  const isOther = linkStatsOf(join(out, folder))?.isDirectory() === false;
  return obstacleTo(out, dirname(folder)) ?? (isOther ? folder : undefined);
}

function isOwn(record: WriteRecord, out: string, name: string, digest: string): boolean {
  const stats = linkStatsOf(join(out, name));
  return stats?.isFile() === true && (record.digests.get(name)?.includes(digest) ?? isOfPeriod(record, name, stats));
}

/** A file whose source is gone would still be found by a glob. One of another program of the project may stay. */
function isOutdated({ base, contents }: Mirror, name: string): boolean {
  if (contents.has(name)) return false;
  const code = name.endsWith(".cr.map") ? name.slice(0, -".map".length) : name;
  return contents.has(code) || kindOf(join(base, code)) === undefined;
}

function removeIfOwn(record: WriteRecord, out: string, name: string): void {
  const path = join(out, name);
  const present = obstacleTo(out, dirname(name)) === undefined ? digestAt(path) : undefined;
  if (present !== undefined && isOwn(record, out, name, present)) writing(path, () => rmSync(systemPath(path)));
  record.digests.delete(name);
}

/** Nothing if the name is free, and empty for what is not a plain file. */
function digestAt(path: string): string | undefined {
  const stats = linkStatsOf(path);
  return stats && (stats.isFile() ? digestOf({ copyOf: path }) : "");
}

function digestOf(content: Content): string {
  const hash = createHash("sha256");
  if ("text" in content) hash.update(bytesOfText(content.text));
  else forEachChunk(content.copyOf, (chunk) => hash.update(chunk));
  return hash.digest("hex").slice(0, 32);
}

function forEachChunk(path: string, visit: (chunk: Buffer) => void): void {
  const buffer = Buffer.allocUnsafe(1 << 16);
  let file: number | undefined;
  try {
    file = openSync(systemPath(path), "r");
    for (let size = readSync(file, buffer); size > 0; size = readSync(file, buffer)) visit(buffer.subarray(0, size));
  } catch (error) {
    throw new UsageError(`Cannot read ${path}: ${reasonOf(error)}.`);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
