// The build step that compiles the Ohm grammar, or an extension of it, to a JavaScript module.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { grammarFolder, grammarTexts, loadGrammar } from "./load.js";

export interface GrammarTarget {
  /** The module to write. */
  readonly output: string;
  /** `.ohm` files, each with a grammar that inherits from `Crystal` or from one before it. The last is compiled. */
  readonly extensions?: readonly string[];
}

const startRules = ["program", "libProgram", "enumProgram", "structProgram", "typeName"];
const parserFolder = join(grammarFolder, "../src/syntax/parse");

/** Does nothing if the output was made from the same grammar by the same compiler. */
export async function compileGrammar(
  { output, extensions }: GrammarTarget = { output: join(parserFolder, "crystal.generated.js") },
): Promise<void> {
  const texts = grammarTexts(extensions);
  const header = `// Generated from the grammar, with the fingerprint ${fingerprint(texts)}. Do not edit.\n`;
  if (existsSync(output) && readFileSync(output, "utf8").startsWith(header)) return;
  const [{ lowerGrammar }, { emitModule }] = await Promise.all([import("./lower.js"), import("./emit.js")]);
  writeFileSync(output, header + emitModule(lowerGrammar(await loadGrammar(texts), startRules)));
}

function fingerprint(texts: readonly string[]): string {
  const folder = join(grammarFolder, "compile");
  const files = [...readdirSync(folder).map((name) => join(folder, name)), join(parserFolder, "alphabet.ts")];
  const contents = [...texts, ...files.map((file) => readFileSync(file, "utf8"))];
  return createHash("sha256").update(contents.join("\0")).digest("hex").slice(0, 16);
}
