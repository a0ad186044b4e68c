// Answers again whenever something that the last answer was made from changes.
import { once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { watch as watchFolders } from "chokidar";
import { UsageError } from "../../diagnostics/finding.js";
import { reasonOf } from "../../host/disk.js";
import { nodePlatform } from "../../host/node-platform.js";
import type { Platform } from "../../host/platform.js";
import { dirname, normalize } from "../../paths.js";
import { reportFailure } from "../failure.js";
import { isTerminal, stderr, stdout, write } from "../streams.js";
import { Reads } from "./reads.js";

/** Goes on until the process is stopped, or the folders cannot be watched. */
export async function watch<Context>(
  open: (platform: Platform) => Context,
  command: (context: Context) => Promise<number>,
): Promise<never> {
  const reads = new Reads();
  const context = open(reads.spyOn(nodePlatform));
  for (;;) {
    if (process.env.TERM !== "dumb" && isTerminal(stdout)) write(stdout, clearScreen);
    reads.beginRun();
    const status = await command(context).catch(reportFailure);
    await nextChange(reads, `${status === 0 ? "Passed" : "Failed"}. Watching for changes; Ctrl-C stops.\n`);
  }
}

const clearScreen = "\u001b[2J\u001b[H";

/** An editor saves in several steps, and may save several files. */
const settlingMilliseconds = 40;

/** An event only wakes this. What was read is then compared, so none is lost while a run or a new watcher starts. */
async function nextChange(reads: Reads, notice: string): Promise<void> {
  let onReady = (): void => write(stderr, notice);
  do {
    await watchFor(reads, onReady);
    onReady = (): void => {};
  } while (!reads.hasChanged());
}

/** Ends at a change, or once other folders must be watched. Throws `UsageError`. */
async function watchFor(reads: Reads, onReady: () => void): Promise<void> {
  const folders = reads.folders();
  // A folder's own events tell of its files too.
  const ignored = (path: string): boolean => !folders.includes(normalize(path));
  // The watcher would take the root for a folder that was removed.
  const watched = folders.filter((folder) => dirname(folder) !== folder);
  const watcher = watchFolders(watched, { depth: 0, ignoreInitial: true, ignorePermissionErrors: true, ignored });
  let hasLostFolder = false;
  watcher.on("unlinkDir", () => {
    hasLostFolder = true;
  });
  // One that comes between two waits shows as a lost folder, or not at all.
  watcher.on("error", () => {});
  try {
    await once(watcher, "ready");
    onReady();
    while (!hasLostFolder && !reads.hasChanged() && reads.folders().join() === folders.join()) {
      await once(watcher, "raw");
      await delay(settlingMilliseconds);
    }
  } catch (error) {
    const isFull = (error as NodeJS.ErrnoException).code === "ENOSPC";
    throw new UsageError(
      `Cannot watch for changes: ${isFull ? "the system watches no more folders" : reasonOf(error)}.`,
    );
  } finally {
    await watcher.close();
  }
}
