// Reads the options that the compiler takes from CRYSTAL_OPTS, for those that change which program is compiled.
import { UsageError } from "../diagnostics/finding.js";
import type { Host } from "./host.js";
import { splitWords } from "./shell-words.js";

export interface CompilerOptions {
  readonly defines: readonly string[];
  readonly debug: boolean;
  readonly release: boolean;
  readonly static: boolean;
  readonly crossCompile: boolean;
  readonly errorOnWarnings: boolean;
  readonly target: string | undefined;
  readonly cpu: string | undefined;
  readonly prelude: string | undefined;
}

/** Throws `UsageError` for a value that the compiler refuses whatever its command. */
export function compilerOptions(host: Pick<Host, "env">): CompilerOptions {
  const given = readOptions(host.env("CRYSTAL_OPTS") ?? "");
  const last = (...names: string[]): Given | undefined => given.findLast(({ name }) => names.includes(name));
  const level = last("--release", "-O");
  return {
    defines: given.flatMap(({ name, value }) => (name === "-D" || name === "--define" ? (value ?? []) : [])),
    debug: last("-d", "--debug", "--no-debug")?.name !== "--no-debug",
    // A release is what its two parts make, however they were asked for.
    release: level !== undefined && (level.value ?? "3") === "3" && last("--release", "--single-module") !== undefined,
    static: last("--static") !== undefined,
    crossCompile: last("--cross-compile") !== undefined,
    errorOnWarnings: last("--error-on-warnings") !== undefined,
    target: last("--target")?.value,
    cpu: last("--mcpu")?.value,
    prelude: last("--prelude")?.value,
  };
}

interface Given {
  readonly name: string;
  readonly value: string | undefined;
}

const takesValue: ReadonlySet<string> = new Set(
  (
    "-D -O -f -o --define --emit --exclude-warnings --format --frame-pointers --link-flags --mattr --mcmodel --mcpu " +
    "--output --prelude --stdin-filename --target --threads --warnings --x86-asm-syntax"
  ).split(" "),
);

function readOptions(text: string): Given[] {
  const words = splitWords(text);
  if (!words) throw new UsageError("Cannot read CRYSTAL_OPTS: a quote in it is never closed.");
  const given: Given[] = [];
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const [, long, afterLong, short, afterShort] = /^(?:(--[^=]+)(?:=(.*))?|(-[^-])(.+)?)$/s.exec(word) ?? [];
    const name = long ?? short;
    if (name === undefined) throw new UsageError(`Cannot read CRYSTAL_OPTS: '${word}' is not an option.`);
    const value = takesValue.has(name) ? (afterLong ?? afterShort ?? words.shift()) : undefined;
    if (takesValue.has(name) && value === undefined) {
      throw new UsageError(`Cannot read CRYSTAL_OPTS: ${name} needs a value.`);
    }
    given.push({ name, value });
  }
  return given;
}
