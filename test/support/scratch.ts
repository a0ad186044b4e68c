// Folders on the real disk that last for one test.

import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

/** A copy of the built-in prelude. It counts as a library like any other, so the methods typed with it are kept. */
export function smallLibrary(): string {
  const folder = scratch();
  cpSync(fileURLToPath(new URL("../../src/prelude", import.meta.url)), folder, { recursive: true });
  return folder;
}

/** Makes a folder that holds `files`, and gives its path. */
export function scratch(files: Record<string, string | Buffer> = {}): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "crystal-macro-test-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
