// What a session is asked, as plain data.
import type { Options } from "../api.js";
import type { Selection } from "../testing/coverage/selection.js";

export type Question = Subject & {
  /** `cwd` is absolute. */
  readonly options: PlainOptions & { readonly cwd: string };
  /** The unsaved texts, by absolute path. */
  readonly buffers: ReadonlyMap<string, string>;
};

export type Subject =
  | { readonly kind: "check"; readonly files: readonly string[] }
  | { readonly kind: "test"; readonly files: readonly string[]; readonly update: boolean }
  | { readonly kind: "coverage"; readonly files: readonly string[]; readonly selection: Selection }
  | { readonly kind: "expand"; readonly files: readonly [string] }
  | {
      readonly kind: "explain";
      readonly files: readonly [string];
      readonly line: number;
      readonly column: number | undefined;
    };

export type PlainOptions = Omit<Options, "signal" | "onProgress" | "source">;
