// Follows a path of macro code as the system does, where ".." after a link leads out of the link's target.
import { dirname, isAbsolute, resolve } from "../paths.js";
import type { Host } from "./host.js";

/** A path that goes through something other than a folder keeps its slashes and dots, and so names nothing. */
export function followPath(host: Host, name: string, from: string = host.cwd): string {
  const [, before, after = ""] = /^((?:.*?\/)??)\.\.(?:\/(.*))?$/s.exec(name) ?? [];
  if (before === undefined) return resolve(from, name) + (/[^/]\/\.?$/.test(name) ? "/" : "");
  const folder = resolve(from, before);
  if (host.kindOf(folder) !== "folder") return `${folder}/../${after}`;
  const above = dirname(host.realPath(folder));
  const parent = above === host.realPath(dirname(folder)) ? dirname(folder) : above;
  return followPath(host, isAbsolute(after) ? `.${after}` : after, parent);
}
