// The types of the library's options and results. All of it is released, so it only ever grows.

export interface Session {
  /** Lays an unsaved text over a file, which need not exist. `undefined` goes back to the disk. */
  update(file: string, text: string | undefined): void;
  check(file?: string | string[], options?: Options): Promise<Result>;
  expand(file: string, options?: Options): Promise<Result>;
  explain(where: Where, options?: Options): Promise<Explained>;
  /** The questions that have been asked are still answered. */
  close(): void;
}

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
  /**
   * For `explain`: always work out the whole program, so that the steps include those of `finished` hooks and of the
   * methods that a macro wrote. Default: `true` for the function, and `false` in a session.
   */
  wholeProgram?: boolean;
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
  /** From `check` with `stats`. */
  stats?: Stats;
}

export interface Stats {
  /** The calls that were typed, once for each instance of the method that holds them. */
  calls: number;
  /** Those whose methods are known for certain. */
  certain: number;
  /** The places at which a type became unknown, and in how many instances of methods; the most frequent first. */
  unknown: (Place & { reason: string; count: number })[];
}

/** Without a column, the whole line is meant. */
export interface Where {
  file: string;
  line: number;
  column?: number | undefined;
}

export interface Explained {
  explanation: Explanation;
  diagnostics: Diagnostic[];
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

/** What `explain` finds at a place. It is the command's JSON form. */
export interface Explanation {
  readonly file: string;
  readonly line: number;
  /** Absent when the whole line was asked about. */
  readonly column?: number;
  /** The steps that begin at the place, in the order that they ran. */
  readonly steps: readonly ExplainedStep[];
  /** The macros at the place that gave no expansion. */
  readonly failures: readonly ExplainedFailure[];
  /** Why nothing expands there. Present exactly when there are no steps. */
  readonly reason?: string;
}

export interface ExplainedStep {
  readonly kind: "call" | "inline" | "hook" | "method_missing";
  /** The macro's or the hook's name; for inline code, its opening, such as `{% for %}`. */
  readonly macro: string;
  /** Where the call, the inline code or what fired the hook was written. */
  readonly place?: Place;
  /** Where the macro is defined. Absent for inline code. */
  readonly definition?: Place;
  /** The type that it ran for. */
  readonly scope: string;
  /** The method that it ran in, such as `User#save`. */
  readonly method?: string;
  /** The parameters as bound, defaults included. */
  readonly arguments: readonly { readonly name: string; readonly value: string }[];
  /** The generated text, exactly as the macro gave it. */
  readonly output: string;
  /** The same text, laid out as `expand` does, with the calls in it not expanded. */
  readonly code: string;
  /** The calls in that text and the hooks that it fired, in the order that they ran. */
  readonly steps: readonly ExplainedStep[];
  readonly failures: readonly ExplainedFailure[];
}

export interface ExplainedFailure {
  readonly message: string;
  readonly place?: Place;
  readonly method?: string;
}
