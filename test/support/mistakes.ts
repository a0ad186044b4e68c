// Programs with one mistake each. In a source, `«wrong¦right»` gives the mistake and its mending, and `‸` stands
// before the place of the error, if that is not the first `«`.
import { expect } from "vitest";
import { check, type Options } from "../../src/index.js";

const choice = /«([^¦]*)¦([^»]*)»/g;

export const wrong = (source: string): string => source.replace(choice, "$1").replace("‸", "");
export const mended = (source: string): string => source.replace(choice, "$2").replace("‸", "");

/** As `line:column` in the wrong program. */
export function markedPlace(source: string): string {
  const marked = source.includes("‸") ? source : source.replace("«", "‸«");
  const lines = marked.replace(choice, "$1").split("‸")[0].split("\n");
  return `${lines.length}:${lines[lines.length - 1].length + 1}`;
}

export async function faultsOf(source: string, options: Options) {
  const { diagnostics } = await check("main.cr", { source, cache: false, ...options });
  return diagnostics.filter(({ severity }) => severity !== "note");
}

/** The wrong program has this one error, at the marked place, and the mended one has none of any kind. */
export async function expectMistake(source: string, code: string, words: string, options: Options) {
  const faults = await faultsOf(wrong(source), options);
  expect(faults.map((each) => `${each.line}:${each.column} ${each.code}`)).toEqual([`${markedPlace(source)} ${code}`]);
  expect(faults[0].message).toContain(words);
  expect(await faultsOf(mended(source), { ...options, allErrors: true })).toEqual([]);
}
