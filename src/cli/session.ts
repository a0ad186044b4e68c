// Gives a command the session that it puts its questions to, for one answer or for one after each change.
import { UsageError } from "../diagnostics/finding.js";
import { statsOf } from "../host/disk.js";
import type { Host } from "../host/host.js";
import { nodePlatform } from "../host/node-platform.js";
import type { Platform } from "../host/platform.js";
import { createSession, type FullSession } from "../session/session.js";
import type { Flags } from "./flags.js";

export interface Context {
  readonly session: FullSession;
  /** For the command's own look at the disk, which is then watched too. */
  readonly host: Host;
}

/** Prints one answer, and gives the exit status. */
export type Command = (context: Context) => Promise<number>;

/** `names` are the files on the command line. */
export async function runCommand(names: readonly string[], flags: Flags, command: Command): Promise<number> {
  const isStream = (name: string): boolean =>
    name === "-" || [statsOf(name)].some((stats) => stats && !stats.isFile() && !stats.isDirectory());
  if (flags.watch && (flags.stdinFile !== undefined || names.some(isStream))) {
    throw new UsageError("--watch needs files: standard input or a pipe can be read only once.");
  }
  if (flags.watch) return (await import("./watch/loop.js")).watch((platform) => opened(platform, true), command);
  const context = opened(nodePlatform, false);
  try {
    return await command(context);
  } finally {
    context.session.close();
  }
}

function opened(platform: Platform, isLasting: boolean): Context {
  return {
    session: createSession(platform, {}, isLasting),
    host: platform.createHost({ cwd: platform.currentFolder() }),
  };
}
