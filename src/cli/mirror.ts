// Writes an expanded project under another folder, with the other files that it needs to compile and run.
import { copyFileSync, existsSync, mkdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import type { Result } from "../api.js";
import { UsageError } from "../diagnostics/finding.js";
import { kindOf, list, realPath, reasonOf } from "../host/disk.js";
import { createHost } from "../host/node-host.js";
import { projectRoot } from "../host/project.js";

/** Gives the number of expanded files. Throws `UsageError`, and then refuses before it has written anything. */
export function mirrorProject(files: Result["files"], entry: string, outDir: string): number {
  const out = resolve(outDir);
  const root = projectRoot(createHost({ cwd: resolve() }), dirname(resolve(entry)));
  const linked = root === undefined ? [] : shardFolders(root);
  const expanded = files.map((file) => ({ ...file, path: throughLinks(resolve(file.path), linked) }));
  const paths = expanded.map(({ path }) => path);
  const base = commonFolder(
    root ?? (paths.every((path) => isInside(path, resolve())) ? resolve() : dirname(paths[0])),
    paths,
  );
  const targetOf = (path: string): string => join(out, relative(base, path));

  const used = linked.filter(({ link }) => paths.some((path) => isInside(path, link))).map(({ link }) => link);
  const assets = root === undefined ? [] : [root, ...used].flatMap((folder) => assetsOf(folder, realPath(out)));
  refuseToOverwrite([...paths, ...assets], targetOf, outDir);

  create(join(out, marker), (target) => writeFileSync(target, "Written by `crystal-macro expand --out-dir`.\n"));
  for (const path of assets) create(targetOf(path), (target) => copyFileSync(path, target));
  for (const { path, code, sourceMap } of expanded) {
    create(targetOf(path), (target) => writeFileSync(target, code));
    if (!sourceMap) continue;
    const sources = sourceMap.sources.map((source) => relative(dirname(targetOf(path)), source).replaceAll(sep, "/"));
    const map = JSON.stringify({ ...sourceMap, file: basename(path), sources });
    create(`${targetOf(path)}.map`, (target) => writeFileSync(target, map));
  }
  return expanded.length;
}

/** Tells a folder that an earlier run wrote, whose files may be replaced, from one of the user's own. */
const marker = ".crystal-macro-output";

/** At the top of a project: its shards, which are mirrored only if used, and what tools have made. */
const notMirrored = new Set(["lib", "bin", "tmp"]);

interface ShardFolder {
  readonly link: string;
  readonly real: string;
}

function shardFolders(root: string): ShardFolder[] {
  const links = list(join(root, "lib")).map((name) => join(root, "lib", name));
  // A shard that is the project itself, or holds it, would claim the project's own files.
  return links.map((link) => ({ link, real: realPath(link) })).filter(({ real }) => !isInside(realPath(root), real));
}

/** A file of a shard that lib/ links to is mirrored in lib/, where `require` looks for it. */
function throughLinks(path: string, shards: readonly ShardFolder[]): string {
  const shard = shards.find(({ real }) => isInside(path, real));
  return shard ? join(shard.link, relative(shard.real, path)) : path;
}

function isInside(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

function commonFolder(start: string, paths: readonly string[]): string {
  return start === dirname(start) || paths.every((path) => isInside(path, start))
    ? start
    : commonFolder(dirname(start), paths);
}

/** The files that are not Crystal: shard.yml, templates, fixtures, native libraries. */
function assetsOf(top: string, out: string): string[] {
  const visit = (folder: string, above: readonly string[]): string[] =>
    list(folder).flatMap((name) => {
      const path = join(folder, name);
      if (name.startsWith(".") || name === "node_modules" || (folder === top && notMirrored.has(name))) return [];
      const kind = kindOf(path);
      if (kind !== "folder") return kind && !name.endsWith(".cr") && statSync(path).isFile() ? [path] : [];
      const real = realPath(path);
      const skipped = real === out || above.some((outer) => isInside(outer, real)) || existsSync(join(path, marker));
      return skipped ? [] : visit(path, [...above, real]);
    });
  return visit(top, [realPath(top)]);
}

function refuseToOverwrite(sources: readonly string[], targetOf: (path: string) => string, outDir: string): void {
  const originals = new Set(sources.map(realPath));
  const existing = sources.map(targetOf).filter((target) => kindOf(target) !== undefined);
  const source = existing.find((target) => originals.has(realPath(target)));
  const foreign = existsSync(join(outDir, marker)) ? undefined : existing.at(0);
  const victim = source ?? foreign;
  if (victim === undefined) return;
  const what = source ? "a source of the program" : "which no earlier run wrote";
  throw new UsageError(`--out-dir ${outDir} would write over ${relative("", victim)}, ${what}. Choose another folder.`);
}

function create(target: string, fill: (target: string) => void): void {
  try {
    mkdirSync(dirname(target), { recursive: true });
    // Removing it first keeps the write from going through a link.
    rmSync(target, { force: true });
    fill(target);
  } catch (error) {
    throw new UsageError(`Cannot write ${target}: ${reasonOf(error)}.`);
  }
}
