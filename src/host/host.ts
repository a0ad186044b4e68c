// All that the engine may ask of the world outside. Paths are absolute, and every call is synchronous.
import type { Mark } from "../source/source.js";

export interface Host {
  readonly cwd: string;
  /** A Crystal source, without byte-order mark and with "\n" line ends. Throws `HostError`. */
  readSource(path: string): string;
  /** A file's text as it is, for `read_file`. Throws `HostError`. */
  readFile(path: string): string;
  /** Follows symbolic links. */
  kindOf(path: string): "file" | "folder" | undefined;
  /** The names in a folder, sorted. */
  list(folder: string): readonly string[];
  realPath(path: string): string;
  env(name: string): string | undefined;
  /** Runs a shell command, for `system` and backticks. Throws `HostError` when it is refused or runs too long. */
  command(line: string): CommandResult;
  /** Runs a Crystal program, for `run`; `searchPath` is where its requires are found. Throws `HostError`. */
  runProgram(file: string, args: readonly string[], searchPath: readonly string[]): CommandResult;
}

export interface CommandResult {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
  /** For a template: where the pieces of `stdout` were written. Offsets count from the start of `stdout`. */
  readonly marks?: readonly Mark[];
}
