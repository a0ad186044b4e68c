// Reads shard.yml, and answers `shards version` from it.
import { FAILSAFE_SCHEMA, loadAll, type Schema, Type } from "js-yaml";
import { dirname, join, resolve } from "../paths.js";
import type { CommandResult, Host } from "./host.js";
import { HostError } from "./host-error.js";
import { splitWords } from "./shell-words.js";

export interface Shard {
  readonly name: string | undefined;
  readonly version: string | undefined;
  /** The `main` of each target, as written. */
  readonly mains: readonly string[];
}

/** Throws `HostError`. */
export function readShard(host: Host, folder: string): Shard {
  const path = join(folder, "shard.yml");
  const bytes = host.readFile(path);
  // YAML takes any line end. As a source, a file in another encoding is refused by name.
  const text = /[\0\p{Cs}]/u.test(bytes) ? host.readSource(path) : bytes;
  let manifest: unknown;
  try {
    [manifest] = loadAll(text, null, { schema: plainSchema(), json: true });
  } catch (error) {
    const reason = (error as Error).message.split("\n")[0];
    throw new HostError("unreadable-file", `Cannot read ${path}: it is not valid YAML: ${reason}.`);
  }
  const { name, version, targets } = fieldsOf(manifest);
  const mains = Object.values(fieldsOf(targets)).flatMap((target) => textOf(fieldsOf(target).main) ?? []);
  return { name: textOf(name), version: textOf(version), mains };
}

/** The nearest folder, from `folder` upwards, that holds a shard.yml. */
export function shardFolder(host: Host, folder: string): string | undefined {
  if (host.kindOf(join(folder, "shard.yml")) === "file") return folder;
  return dirname(folder) === folder ? undefined : shardFolder(host, dirname(folder));
}

/** What the command would print, if it is a plain `shards version [FOLDER]`. */
export function answerShardsVersion(host: Host, line: string): CommandResult | undefined {
  // Outside single quotes, any of these characters may make the shell do more than pass a word.
  if (!/^\s*shards +version(?: (?:'[^']*'|"[^"$`\\]*"|[^'"$`\\;&|<>()*?[~#\n])*)?$/.test(line)) return undefined;
  const [, , place = ".", ...others] = splitWords(line) ?? [];
  if (others.length > 0 || place.startsWith("-")) return undefined;
  const start = resolve(host.cwd, place);
  const folder = shardFolder(host, start);
  const version = folder && readShard(host, folder).version;
  if (version) return { status: 0, stdout: `${version}\n`, stderr: "" };
  return { status: 1, stdout: "", stderr: `No shard.yml at or above ${start} gives a version.\n` };
}

/** As `shards` reads: every scalar is a string, so that version 1.10 is not the number 1.1, and no tag means anything. */
function plainSchema(): Schema {
  const kinds = ["scalar", "sequence", "mapping"] as const;
  return FAILSAFE_SCHEMA.extend(kinds.map((kind) => new Type("", { kind, multi: true })));
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>) : {};
}

function textOf(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}
