// Gives paths as services that annotate a repository want them: from its root, whatever the working folder.
import type { Place } from "../api.js";
import { displayPath } from "../diagnostics/place.js";
import { kindOf, realPath } from "../host/disk.js";
import { dirname, isInside, join, normalize, resolve } from "../paths.js";

/** The nearest checkout around the working folder, or else GitHub's workspace, or else the working folder. */
export function repositoryRoot(): string {
  const cwd = normalize(process.cwd());
  const named = process.env.GITHUB_WORKSPACE && realPath(process.env.GITHUB_WORKSPACE);
  const workspace = named && isInside(named, cwd) ? named : undefined;
  for (let folder = cwd; ; folder = dirname(folder)) {
    if (folder === workspace || kindOf(join(folder, ".git"))) return folder;
    if (dirname(folder) === folder) return cwd;
  }
}

export function fromRepository<Found extends Place & { notes: Place[] }>(list: readonly Found[]): Found[] {
  const root = repositoryRoot();
  const moved = <Item extends Place>(item: Item): Item => ({
    ...item,
    file: displayPath(resolve(process.cwd(), item.file), root),
  });
  return list.map((found) => ({ ...moved(found), notes: found.notes.map(moved) }));
}
