// Expands a snippet on the built-in prelude, as the one file of a folder or beside other files.
import { expand } from "../../src/index.js";
import { scratch } from "../support/scratch.js";

/** Takes away a template literal's first line break and its margin. */
export function text(block) {
  const lines = block.replace(/^\n/, "").trimEnd().split("\n");
  const margin = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return `${lines.map((line) => line.slice(margin)).join("\n")}\n`;
}

export async function result(source, options = {}, others = {}) {
  const cwd = scratch({ "main.cr": text(source), ...others });
  const found = await expand("main.cr", { cwd, stdlib: "builtin", cache: false, ...options });
  const errors = found.diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw new Error(errors.map(({ message }) => message).join("\n"));
  return { ...found, cwd };
}

export async function expanded(source, options = {}, others = {}) {
  return (await result(source, options, others)).code;
}
