// Works out which file a command is about, and reads standard input for "-".
import { statSync } from "node:fs";
import type { Options } from "../api.js";
import { UsageError } from "../diagnostics/finding.js";
import { decodeSource } from "../host/decode.js";
import { readBytes } from "../host/disk.js";
import type { Host } from "../host/host.js";
import { resolve } from "../paths.js";
import { type Flags, libraryOptions } from "./flags.js";

export interface Input {
  readonly file: string;
  readonly options: Options;
}

export async function inputOf(host: Host, argument: string, flags: Flags): Promise<Input> {
  const options = libraryOptions(flags);
  if (argument !== "-") {
    if (flags.stdinFile !== undefined) throw new UsageError(`--stdin-file needs - in place of ${argument}.`);
    const kind = host.kindOf(resolve(host.cwd, argument));
    if (kind === "file" && statSync(argument).isFile()) return { file: argument, options };
    // A pipe, such as /dev/stdin or the shell's <(...), can be read only once.
    if (kind === "file")
      return { file: argument, options: { ...options, source: decodeSource(readBytes(argument, true), argument) } };
    const reason = kind
      ? "it is a folder. Name a file, or none for the project in this folder"
      : "there is no such file";
    throw new UsageError(`Cannot read ${argument}: ${reason}.`);
  }
  const chunks: Buffer[] = [];
  for await (const chunk of process.stdin) chunks.push(chunk);
  const source = decodeSource(Buffer.concat(chunks), "standard input");
  if (flags.stdinFile !== undefined) return { file: flags.stdinFile, options: { ...options, source } };
  // No project requires a text without a name, so it is a program of its own.
  return { file: stdinName, options: { ...options, source, main: options.main ?? stdinName } };
}

const stdinName = "<stdin>";
