// Reads the grammar's files with ohm-js.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Grammar } from "ohm-js";

export const grammarFolder = fileURLToPath(new URL("..", import.meta.url));

/** These files refer to each other's rules, so together they are the body of one grammar. */
const topics = ["tokens", "expressions", "control", "literals", "types", "definitions", "macros"];

/** The texts of `Primitives`, of `Crystal` which inherits from it, and of each extension in turn. */
export function grammarTexts(extensionFiles: readonly string[] = []): string[] {
  const read = (name: string): string => readFileSync(join(grammarFolder, `${name}.ohm`), "utf8");
  const crystal = `Crystal <: Primitives {\n${topics.map(read).join("\n")}\n}`;
  return [read("primitives"), crystal, ...extensionFiles.map((file) => readFileSync(file, "utf8"))];
}

/** The last of the grammars. Each may inherit from those before it. */
export async function loadGrammar(texts: readonly string[]): Promise<Grammar> {
  const ohm = await import("ohm-js");
  const namespace: Record<string, Grammar> = {};
  const grammars = texts.map((text) => {
    const grammar = ohm.grammar(text, namespace);
    namespace[grammar.name] = grammar;
    return grammar;
  });
  return grammars[grammars.length - 1];
}
