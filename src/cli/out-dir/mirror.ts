// Works out the files of an expanded project, with the others that it needs to compile and run.

import type { Result } from "../../api.js";
import { kindOf, list, realPath, statsOf } from "../../host/disk.js";
import { createHost } from "../../host/node-host.js";
import { projectRoot } from "../../host/project.js";
import { basename, dirname, isInside, join, normalize, relative, resolve } from "../../paths.js";
import type { Content } from "../save.js";
import { globbedFolders, sourcesToRun } from "./named.js";
import { recordName } from "./record.js";
import { writeMirror } from "./write.js";

/** Gives the number of expanded files. Throws `UsageError`, and then refuses before it has written anything. */
export function mirrorProject(files: Result["files"], entry: string, outDir: string): number {
  const cwd = normalize(process.cwd());
  const out = resolve(cwd, outDir);
  const host = createHost({ cwd });
  const root = projectRoot(host, dirname(resolve(cwd, entry)));
  const linked = root === undefined ? [] : shardFolders(root);
  const expanded = files.map((file) => ({ ...file, path: throughLinks(resolve(cwd, file.path), linked) }));
  const toRun = sourcesToRun(host, [join(root ?? cwd, "lib")], expanded);
  const paths = [...expanded.map(({ path }) => path), ...toRun];
  const globbed = expanded.flatMap(globbedFolders);
  const start = root ?? (paths.every((path) => isInside(cwd, path)) ? cwd : dirname(paths[0]));
  const base = commonFolder(start, [...paths, ...globbed]);

  const used = linked.filter(({ link }) => paths.some((path) => isInside(link, path))).map(({ link }) => link);
  const others = root === undefined ? [] : [root, ...used].flatMap((folder) => othersIn(folder, realPath(out)));
  const assets = [...others.filter((path) => kindOf(path) === "file"), ...toRun];
  const folders = [...globbed, ...others.filter((path) => kindOf(path) === "folder" && looksEmpty(path))];

  const contents = new Map<string, Content>(assets.map((path) => [relative(base, path), { copyOf: path }]));
  for (const { path, code, sourceMap } of expanded) {
    const name = relative(base, path);
    contents.set(name, { text: code });
    if (!sourceMap) continue;
    const sources = sourceMap.sources.map((source) => relative(dirname(join(out, name)), resolve(cwd, source)));
    contents.set(`${name}.map`, { text: JSON.stringify({ ...sourceMap, file: basename(path), sources }) });
  }
  const folderNames = folders.map((path) => relative(base, path));
  writeMirror(outDir, { base, contents, folders: folderNames, sources: [...paths, ...assets] });
  return expanded.length;
}

/** At the top of a project: its shards, which are mirrored only if used, and what tools have made. */
const notMirrored = new Set(["lib", "bin", "tmp"]);

interface ShardFolder {
  readonly link: string;
  readonly real: string;
}

function shardFolders(root: string): ShardFolder[] {
  const links = list(join(root, "lib")).map((name) => join(root, "lib", name));
  // A shard that is the project itself, or holds it, would claim the project's own files.
  return links.map((link) => ({ link, real: realPath(link) })).filter(({ real }) => !isInside(real, realPath(root)));
}

/** A file of a shard that lib/ links to is mirrored in lib/, where `require` looks for it. */
function throughLinks(path: string, shards: readonly ShardFolder[]): string {
  const shard = shards.find(({ real }) => isInside(real, path));
  return shard ? join(shard.link, relative(shard.real, path)) : path;
}

function commonFolder(start: string, paths: readonly string[]): string {
  return start === dirname(start) || paths.every((path) => isInside(start, path))
    ? start
    : commonFolder(dirname(start), paths);
}

/** The folders, and the files that are not Crystal: shard.yml, templates, fixtures, native libraries. */
function othersIn(top: string, out: string): string[] {
  const visit = (folder: string, above: readonly string[]): string[] =>
    list(folder).flatMap((name) => {
      const path = join(folder, name);
      if (name.startsWith(".") || name === "node_modules" || (folder === top && notMirrored.has(name))) return [];
      const stats = statsOf(path);
      if (!stats?.isDirectory()) return stats?.isFile() && !name.endsWith(".cr") ? [path] : [];
      const real = realPath(path);
      const skipped = real === out || above.some((outer) => isInside(real, outer)) || kindOf(join(path, recordName));
      return skipped ? [] : [path, ...visit(path, [...above, real])];
    });
  return visit(top, [realPath(top)]);
}

/** Such a folder may be one that the program fills when it runs. */
function looksEmpty(folder: string): boolean {
  return list(folder).every((name) => name.startsWith("."));
}
