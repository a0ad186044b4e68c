// Bundles the library, the command line and the language server, each with all that it imports. Each gives the files that went in.
import { isAscii } from "node:buffer";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { type BuildOptions, build } from "esbuild";
import { spreadAsAssign } from "./spread.js";
import { lazyChildProcess, separateGrammar } from "./start-up.js";

/** A module that is imported dynamically becomes a file of its own. */
export async function bundleLibrary(): Promise<string[]> {
  const entryPoints = { index: "src/index.ts", "deep-thread": "src/deep-thread.ts", "lsp-thread": "src/lsp/thread.ts" };
  const define = await identity();
  const { metafile } = await build({
    ...shared,
    entryPoints,
    outdir,
    format: "esm",
    splitting: true,
    plugins: [spreadAsAssign],
    define,
    metafile: true,
  });
  return Object.keys(metafile.inputs);
}

/**
 * One script, as V8's code cache needs: a function that the launcher calls. A module that is imported dynamically is
 * still run only then. Names are kept, for stack traces and profiles.
 */
export async function bundleCommandLine(): Promise<string[]> {
  const script: BuildOptions = { ...shared, format: "cjs", minifyWhitespace: true, minifySyntax: true };
  const outfile = `${outdir}/cli.cjs`;
  const { metafile } = await build({
    ...script,
    entryPoints: ["src/cli/main.ts"],
    outfile,
    define: { ...(await identity()), "import.meta.url": "bundleUrl" },
    supported: { "dynamic-import": false },
    banner: { js: '(function (module, require, bundleUrl) { "use strict";' },
    footer: { js: "})" },
    plugins: [spreadAsAssign, separateGrammar(outdir, script), lazyChildProcess],
    metafile: true,
  });
  if (!isAscii(readFileSync(outfile))) throw new Error("The launcher reads the bundle as ASCII, which it is not.");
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

/** Only the protocol's side. The threads that hold the engine share the library's files. */
export async function bundleServer(): Promise<string[]> {
  const { metafile } = await build({
    ...shared,
    format: "cjs",
    entryPoints: ["src/lsp/server.ts"],
    outfile: `${outdir}/lsp.cjs`,
    define: { ...(await identity()), "import.meta.url": "bundleUrl" },
    banner: { js: '"use strict"; const bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
    metafile: true,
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
