// Bundles the library and the command line, each with all that it imports. Both give the files that went in.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { type BuildOptions, build } from "esbuild";

/** A module that is imported dynamically becomes a file of its own. */
export async function bundleLibrary(): Promise<string[]> {
  const entryPoints = { index: "src/index.ts", "deep-thread": "src/host/deep-thread.ts" };
  const define = await identity();
  const { metafile } = await build({
    ...shared,
    entryPoints,
    outdir,
    format: "esm",
    splitting: true,
    define,
    metafile: true,
  });
  return Object.keys(metafile.inputs);
}

/** One script, as V8's code cache needs. A module that is imported dynamically is still run only then. */
export async function bundleCommandLine(): Promise<string[]> {
  const script: BuildOptions = {
    ...shared,
    format: "cjs",
    supported: { "dynamic-import": false },
    banner: { js: '"use strict"; const bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
  };
  const outfile = `${outdir}/cli.cjs`;
  const define = { ...(await identity()), "import.meta.url": "bundleUrl" };
  const { metafile } = await build({ ...script, entryPoints: ["src/cli/main.ts"], outfile, define, metafile: true });
  const hash = createHash("sha256").update(readFileSync(outfile)).digest("hex").slice(0, 16);
  await build({
    ...shared,
    format: "cjs",
    entryPoints: ["src/cli/launch.ts"],
    outfile: `${outdir}/launch.cjs`,
    define: { BUNDLE_HASH: JSON.stringify(hash) },
  });
  return Object.keys(metafile.inputs);
}

/** It covers the compiled grammars, so it is loaded only once they are written. */
async function identity(): Promise<Record<string, string>> {
  const { buildIdentity } = await import("../../src/host/build-identity.js");
  return { BUILD_IDENTITY: JSON.stringify(buildIdentity) };
}

/** Two levels below the package's root, as src/host/ is, so that a relative URL means the same from both. */
const outdir = "dist/lib";

const shared: BuildOptions = { bundle: true, platform: "node", target: "node20", logLevel: "warning" };
