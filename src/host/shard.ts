// Reads shard.yml, and answers `shards version` from it.
import { join, resolve } from "node:path";
import { FAILSAFE_SCHEMA, load } from "js-yaml";
import { findUp, readBytes } from "./disk.js";
import type { CommandResult } from "./host.js";
import { HostError } from "./host-error.js";

export interface Shard {
  readonly name: string | undefined;
  readonly version: string | undefined;
  /** The `main` of each target, as written. */
  readonly mains: readonly string[];
}

/** Throws `HostError`. */
export function readShard(folder: string): Shard {
  const path = join(folder, "shard.yml");
  const text = readBytes(path).toString("utf8");
  let manifest: unknown;
  try {
    // This schema leaves every scalar a string, so that version 1.10 is not the number 1.1.
    manifest = /^\s*[^\s#]/m.test(text) ? load(text, { schema: FAILSAFE_SCHEMA, json: true }) : undefined;
  } catch (error) {
    const reason = (error as Error).message.split("\n")[0];
    throw new HostError("unreadable-file", `Cannot read ${path}: it is not valid YAML: ${reason}.`);
  }
  const { name, version, targets } = fieldsOf(manifest);
  const mains = Object.values(fieldsOf(targets)).flatMap((target) => textOf(fieldsOf(target).main) ?? []);
  return { name: textOf(name), version: textOf(version), mains };
}

/** What the command would print, if it is a plain `shards version [FOLDER]`. */
export function answerShardsVersion(line: string, cwd: string): CommandResult | undefined {
  const match = /^\s*shards +version(?: +(?:"([^"$`\\]*)"|'([^']*)'|([^\s"'$`\\;&|<>()*?~]+)))?\s*$/.exec(line);
  if (!match) return undefined;
  const start = resolve(cwd, match[1] ?? match[2] ?? match[3] ?? ".");
  const folder = findUp(start, "shard.yml");
  const version = folder && readShard(folder).version;
  if (version) return { status: 0, stdout: `${version}\n`, stderr: "" };
  return { status: 1, stdout: "", stderr: `No shard.yml at or above ${start} gives a version.\n` };
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>) : {};
}

function textOf(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}
