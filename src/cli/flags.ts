// The options of the command line as they are parsed, and what they mean to the library.
import type { Options } from "../api.js";

export const formats = ["text", "short", "json", "github", "sarif"] as const;
export const testFormats = ["text", "json", "github", "junit"] as const;
export const coverageFormats = ["text", "lcov", "codecov"] as const;
export const colourModes = ["auto", "always", "never"] as const;

export interface Flags extends Omit<Options, "source" | "cwd" | "flags" | "project" | "onProgress"> {
  readonly define?: string[];
  readonly stdinFile?: string;
  readonly outDir?: string;
  readonly format: (typeof formats | typeof testFormats | typeof coverageFormats)[number];
  readonly color: (typeof colourModes)[number];
  readonly errorOnWarnings?: boolean;
  readonly watch?: boolean;
  readonly update?: boolean;
  readonly include?: string[];
  readonly exclude?: string[];
  readonly failUnder?: number;
}

export function libraryOptions(flags: Flags): Options {
  const { define, stdinFile, outDir, format, color, errorOnWarnings, ...rest } = flags;
  const { watch, update, include, exclude, failUnder, ...shared } = rest;
  return { ...shared, flags: define, project: outDir !== undefined };
}
