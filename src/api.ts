// The types of the library's options and results. All of it is released, so it only ever grows.

export interface Options {
  /** The text of the file, in place of what is on disk. */
  source?: string;
  /** The folder that relative paths, `lib/` and commands start from. Default: the process's. */
  cwd?: string;
  /** A standard library's folder, or `"builtin"`. Default: `CRYSTAL_PATH`, the installed Crystal, then builtin. */
  stdlib?: string;
  /** As the compiler's `-D`: `NAME` or `NAME=VALUE`. */
  flags?: string[];
  /** As the compiler's `--target`. */
  target?: string;
  /** The entry file of the program that the file is part of. Default: found from `shard.yml`. */
  main?: string;
  /** The language proposals to turn on. */
  preview?: string[];
  /** Expand every required file outside the standard library, into `Result.files`. */
  project?: boolean;
  /** `false` refuses `system`, backticks and `run`. */
  exec?: boolean;
  /** `false` neither reads nor writes the cache. */
  cache?: boolean;
  /** Give `Result.sourceMap`. */
  sourceMap?: boolean;
  /** Print this type, with all that it was given in any file, in place of the file. */
  type?: string;
  /** Expand only calls to these macros. */
  only?: string[];
  /** Leave calls to these macros as written. */
  skip?: string[];
  /** Expand this many levels of macro calls. */
  depth?: number;
  /** Keep macro definitions in the output. */
  keepMacros?: boolean;
  /** Report also the type errors that involve no macro. Only `check` reports type errors. */
  allErrors?: boolean;
  /** Give in `code` what each macro call defined, one line each, in place of the expanded file. */
  outline?: boolean;
  /** Give `Result.stats`. */
  stats?: boolean;
  /** Cancels the question, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called as the work goes on, with a few words on what is being done. */
  onProgress?: (activity: string) => void;
}

export interface Result {
  /** The expanded file. Empty from `check`. */
  code: string;
  /** With `project`: each required file outside the standard library. */
  files: { path: string; code: string; sourceMap?: SourceMap }[];
  diagnostics: Diagnostic[];
  /** What `puts`, `p`, `debug` and the like printed. */
  output: string;
  /** Each step that began in the expanded files, nested ones and hooks too. */
  expansions: Expansion[];
  /** With `sourceMap`: a version 3 map from `code` to where each piece was written. */
  sourceMap?: SourceMap;
}

/** Lines and columns count from 1, and columns count code points. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

export interface Diagnostic extends Place {
  severity: "error" | "warning" | "note";
  code: string;
  message: string;
  /** Where the node at fault ends; the column is that of the first code point after it. */
  endLine: number;
  endColumn: number;
  notes: (Place & { message: string })[];
}

export interface Expansion extends Place {
  macro: string;
  scope: string;
  /** One step's output, before it is parsed. */
  text: string;
}

export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}
