// Builds dist/: the bundles and the built-in prelude. With --package, also the types and the licence notices.
import { cpSync, rmSync } from "node:fs";
import { compileGrammar } from "../grammar/compile/index.js";
import { bundleCommandLine, bundleLibrary, bundleServer } from "./build/bundles.js";
import { writeDeclarations, writeNotices } from "./build/package-files.js";

await compileGrammar();
await compileGrammar({
  output: "src/previews/syntax/previews.generated.js",
  extensions: ["src/previews/syntax/previews.ohm"],
});
for (const folder of ["dist/lib", "dist/prelude"]) rmSync(folder, { recursive: true, force: true });
cpSync("src/prelude", "dist/prelude", { recursive: true });
const inputs = await Promise.all([bundleLibrary(), bundleCommandLine(), bundleServer()]);

if (process.argv.includes("--package")) {
  writeDeclarations();
  writeNotices(inputs.flat());
}
