// Starts the bundled command line through V8's code cache, which spares each run the compiling of it.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";
import { cacheFolder, sizeBounds, trimFolder, writeAtomically } from "../host/cache-folder.js";
import { checksum } from "../host/checksum.js";

/** A hash of the bundle, which the build puts in. */
declare const BUNDLE_HASH: string;

type Bundle = { exports: Partial<typeof import("./main.js")> };

async function launch(args: readonly string[]): Promise<void> {
  const filename = join(__dirname, "cli.cjs");
  const cacheFile = cacheFileFor(args);
  const cachedData = cacheFile === undefined ? undefined : readCache(cacheFile);
  const script = new Script(readFileSync(filename).toString("latin1"), { filename, cachedData });
  const bundle: Bundle = { exports: {} };
  script.runInThisContext()(bundle, require, pathToFileURL(filename).href);
  const status = await (bundle.exports as Required<Bundle["exports"]>).main(args);
  process.exitCode = status;
  // Made after the work, the cache also holds each function that was compiled on its first call.
  if (cacheFile !== undefined && status <= 1 && (!cachedData || script.cachedDataRejected)) {
    writeCache(cacheFile, script.createCachedData());
  }
}

/** One for each command, since each runs code of its own. */
function cacheFileFor(args: readonly string[]): string | undefined {
  const [command] = args;
  if (!["expand", "check", "explain"].includes(command)) return undefined;
  if (args.some((word) => ["--no-cache", "--help", "-h"].includes(word))) return undefined;
  return join(cacheFolder(), "code", `${command}-${BUNDLE_HASH}-${process.version}-${process.arch}`);
}

/** V8 runs a damaged cache unchecked. So the file ends in a checksum. */
function readCache(file: string): Buffer | undefined {
  try {
    const bytes = readFileSync(file);
    const data = bytes.subarray(0, -4);
    return checksum(data) === bytes.readUInt32LE(data.length) ? data : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(file: string, data: Buffer): void {
  const sum = Buffer.alloc(4);
  sum.writeUInt32LE(checksum(data));
  writeAtomically(file, Buffer.concat([data, sum]));
  trimFolder(dirname(file), sizeBounds.code);
}

void launch(process.argv.slice(2));
