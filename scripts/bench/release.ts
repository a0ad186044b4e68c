// Builds the first release from the repository's history, to measure against it.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";

export const release = "b026fba";

/** Gives its folder, which is kept for the next run. */
export function buildRelease(): string {
  const folder = resolve(".cache", `release-${release}`);
  if (existsSync(folder)) return folder;
  console.error(`building ${release} ...`);
  const partial = `${folder}.partial`;
  rmSync(partial, { recursive: true, force: true });
  mkdirSync(partial, { recursive: true });
  const archive = execFileSync("git", ["archive", release], { maxBuffer: 1 << 28 });
  execFileSync("tar", ["-x", "-C", partial], { input: archive });
  execFileSync("npm", ["ci", "--no-audit", "--no-fund"], { cwd: partial, stdio: ["ignore", "ignore", "inherit"] });
  if (!existsSync(join(partial, "dist"))) execFileSync("npm", ["run", "--silent", "build"], { cwd: partial });
  renameSync(partial, folder);
  return folder;
}
