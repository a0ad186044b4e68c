// Writes a file whole or not at all.
import { randomUUID } from "node:crypto";
import { copyFileSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { UsageError } from "../diagnostics/finding.js";
import { reasonOf } from "../host/disk.js";
import { bytesOfText, systemPath } from "../host/raw-text.js";
import { dirname, join } from "../paths.js";

export type Content = { readonly text: string } | { readonly copyOf: string };

/** A link at `path` is replaced, and what it leads to stays as it is. Throws `UsageError`. */
export function saveFile(path: string, content: Content): void {
  const partial = systemPath(join(dirname(path), `.crystal-macro-${randomUUID()}`));
  writing(path, () => {
    mkdirSync(systemPath(dirname(path)), { recursive: true });
    try {
      if ("text" in content) writeFileSync(partial, bytesOfText(content.text));
      else copyFileSync(systemPath(content.copyOf), partial);
      renameSync(partial, systemPath(path));
    } finally {
      rmSync(partial, { force: true });
    }
  });
}

/** Turns a failure of `work` into a `UsageError` that names `path`. */
export function writing(path: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    throw new UsageError(`Cannot write ${path}: ${reasonOf(error)}.`);
  }
}
