// What a session is asked, as plain data.
import type { Options } from "../api.js";

export type Question = Subject & {
  /** `cwd` is absolute. */
  readonly options: PlainOptions & { readonly cwd: string };
  /** The unsaved texts, by absolute path. */
  readonly buffers: ReadonlyMap<string, string>;
};

export type Subject =
  | { readonly kind: "check"; readonly files: readonly string[] }
  | { readonly kind: "expand"; readonly files: readonly [string] }
  | {
      readonly kind: "explain";
      readonly files: readonly [string];
      readonly line: number;
      readonly column: number | undefined;
    };

export type PlainOptions = Omit<Options, "signal" | "onProgress" | "source">;
