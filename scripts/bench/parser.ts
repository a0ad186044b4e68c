// Measures the compiled parser, tree included, against ohm-js's interpreter on the same grammar.
// Usage: npx tsx scripts/bench/parser.ts [FOLDER], by default the installed standard library.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterpreter } from "../../grammar/interpreter.js";
import { installedFolder } from "../../src/host/installation.js";
import type { Source } from "../../src/source/source.js";
import { parseSource } from "../../src/syntax/parse.js";

const WARM_ROUNDS = 5;
/** The interpreter is given every nth file, up to about this many bytes. */
const SAMPLE_BYTES = 150_000;

const folder = process.argv[2] ?? installedFolder(process.cwd());
if (!folder) {
  console.error("No standard library was found: give a folder of Crystal files.");
  process.exit(2);
}

const sources = readdirSync(folder, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".cr"))
  .sort()
  .map((name): Source => ({ file: name, text: readFileSync(join(folder, name), "utf8") }));
const step = Math.ceil(bytesOf(sources) / SAMPLE_BYTES);
const sample = sources.filter((_, index) => index % step === 0);

const cold = speedOf(sources, parseSource);
const warm = warmSpeedOf(sources);
const warmOnSample = warmSpeedOf(sample);
const interpreter = await createInterpreter();
const interpreted = speedOf(sample, ({ file, text }) => {
  const match = interpreter.match(text);
  if (typeof match === "number" || match.failed()) throw new Error(`ohm-js does not match ${file}`);
});

console.log(`${sources.length} files, ${(bytesOf(sources) / 1e6).toFixed(1)} MB, in ${folder}`);
console.log(`  compiled, first pass   ${cold.toFixed(2)} MB/s`);
console.log(`  compiled, warm         ${warm.toFixed(2)} MB/s`);
console.log(`${sample.length} of those files, ${Math.round(bytesOf(sample) / 1e3)} KB`);
console.log(`  compiled, warm         ${warmOnSample.toFixed(2)} MB/s`);
console.log(`  ohm-js, match only     ${interpreted.toFixed(3)} MB/s`);
console.log(`  ratio                  ${Math.round(warmOnSample / interpreted)}`);

function bytesOf(files: readonly Source[]): number {
  return files.reduce((bytes, { text }) => bytes + Buffer.byteLength(text), 0);
}

/** In MB/s. */
function speedOf(files: readonly Source[], read: (source: Source) => unknown): number {
  const start = performance.now();
  for (const source of files) read(source);
  const milliseconds = performance.now() - start;
  return bytesOf(files) / milliseconds / 1e3;
}

/** The median of several rounds. */
function warmSpeedOf(files: readonly Source[]): number {
  const speeds = Array.from({ length: WARM_ROUNDS }, () => speedOf(files, parseSource));
  return speeds.sort((left, right) => left - right)[WARM_ROUNDS >> 1];
}
