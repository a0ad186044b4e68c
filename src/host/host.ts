// All that the engine may ask of the world outside. Paths are absolute, and every call is synchronous.
//
// In any text that is not a source, the lone surrogates U+DC80 to U+DCFF stand for bytes that are not valid UTF-8.

export interface Host {
  /** The working folder, from which commands and the relative paths of macro code start. */
  readonly cwd: string;
  /** A Crystal source, without byte-order mark and with "\n" line ends. Throws `HostError`. */
  readSource(path: string): string;
  /** A file as it is, for `read_file` and templates. Throws `HostError`. */
  readFile(path: string): string;
  /** The path of a file that macro code cannot do without: in the working folder, or else in the project's. */
  locate(name: string): string;
  /** Follows symbolic links. */
  kindOf(path: string): "file" | "folder" | undefined;
  /** The names in a folder, sorted. */
  list(folder: string): readonly string[];
  realPath(path: string): string;
  env(name: string): string | undefined;
  machine(): Machine;
  /** The folder of the installed compiler's executable. */
  compilerFolder(): string | undefined;
  /** The folder of the standard library that came with the installed compiler. */
  installedLibrary(): string | undefined;
  /**
   * Runs a shell command, for `system` and backticks. `site` tells one use from another: a host runs each once, however
   * many programs share it. Throws `HostError` when it is refused or runs too long.
   */
  command(line: string, site: string): CommandResult;
  /** Says which commands are likely to be asked for. Those that change nothing may be run ahead. It resolves when none is running. */
  expectCommands?(uses: readonly CommandUse[]): Promise<void>;
  /** Runs a Crystal program, for `run`. Throws `HostError`. */
  runProgram(build: Build, args: readonly string[], site: string): CommandResult;
  /** Does `work`, or stops it and gives nothing once the time is over. */
  timed<Value>(milliseconds: number, work: () => Value): Value | undefined;
}

export interface Machine {
  /** The target that a compiler here builds for by default. */
  readonly triple: string;
  /** The folder of the built-in prelude. */
  readonly builtinLibrary: string;
}

/** What the program of a `run` call is built from. */
export interface Build {
  readonly file: string;
  /** As for the compiler's `-D`. */
  readonly flags: readonly string[];
  /** Where its requires are found. */
  readonly searchPath: readonly string[];
}

export type CommandUse = readonly [line: string, site: string];

export interface CommandResult {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}
