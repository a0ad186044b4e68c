// Starts the bundled command line through V8's code cache, which spares each run the compiling of it.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { cacheFolder, sizeBounds, trimFolder, writeAtomically } from "../host/cache-folder.js";
import { checksum } from "../host/checksum.js";

/** A hash of the bundle, which the build puts in. */
declare const BUNDLE_HASH: string;

type Bundle = { exports: Partial<typeof import("./main.js")> };

interface CodeCache {
  readonly data: Buffer;
  /** How many runs have added to it. */
  readonly runs: number;
}

/** The first run fills the other caches, so it is the next ones that compile the code which reads them. */
const runsThatAdd = 3;

async function launch(args: readonly string[]): Promise<void> {
  tuneEngine();
  const filename = join(__dirname, "cli.cjs");
  const cacheFile = cacheFileFor(args);
  const cached = cacheFile === undefined ? undefined : readCache(cacheFile);
  const script = new Script(readFileSync(filename).toString("latin1"), { filename, cachedData: cached?.data });
  const bundle: Bundle = { exports: {} };
  script.runInThisContext()(bundle, require, pathToFileURL(filename).href);
  const status = await (bundle.exports as Required<Bundle["exports"]>).main(args);
  process.exitCode = status;
  // Made after the work, the cache also holds each function that was compiled on its first call.
  const runs = cached && !script.cachedDataRejected ? cached.runs : 0;
  if (cacheFile !== undefined && status <= 1 && runs < runsThatAdd) {
    writeCache(cacheFile, { data: script.createCachedData(), runs: runs + 1 });
  }
  // Taking the heap apart would only delay the answer. All is written by now, except to a Windows console.
  if (process.platform !== "win32") process.exit();
}

/**
 * A run is short, so the optimiser should take only the hottest code, inline little, and not redo its work as
 * allocation changes. This was measured on Node 20's V8, and other versions complain of a flag they lack.
 */
function tuneEngine(): void {
  if (!process.versions.v8.startsWith("11.3.")) return;
  setFlagsFromString(
    "--interrupt-budget=200000 --max-inlined-bytecode-size-cumulative=250 --no-allocation-site-pretenuring " +
      "--semi-space-growth-factor=64 --no-flush-bytecode",
  );
}

/** One for each command, since each runs code of its own. */
function cacheFileFor(args: readonly string[]): string | undefined {
  const [command] = args;
  if (!["expand", "check", "explain", "test", "coverage"].includes(command)) return undefined;
  if (args.some((word) => ["--no-cache", "--help", "-h"].includes(word))) return undefined;
  return join(cacheFolder(), "code", `${command}-${BUNDLE_HASH}-${process.version}-${process.arch}`);
}

/** The file is the data, a byte for `runs`, and a checksum: V8 would run damaged data unchecked. */
function readCache(file: string): CodeCache | undefined {
  try {
    const bytes = readFileSync(file);
    const end = bytes.length - 4;
    const isWhole = checksum(bytes.subarray(0, end)) === bytes.readUInt32LE(end);
    return isWhole ? { data: bytes.subarray(0, end - 1), runs: bytes[end - 1] } : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(file: string, { data, runs }: CodeCache): void {
  const bytes = Buffer.concat([data, Buffer.of(runs, 0, 0, 0, 0)]);
  bytes.writeUInt32LE(checksum(bytes.subarray(0, -4)), bytes.length - 4);
  writeAtomically(file, [bytes]);
  trimFolder(dirname(file), sizeBounds.code);
}

void launch(process.argv.slice(2));
