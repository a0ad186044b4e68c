// Guesses from the indentation which construct lacks its `end`.
import type { Span } from "../../source/source.js";

const openers = ["if", "unless", "while", "until", "case", "begin", "def", "class", "struct", "module", "enum"];

/** The first word of the first line after `opener` that opens something, and has nothing below it to close that. */
export function unclosedWithin({ source, start }: Span): Span | undefined {
  const open: { indent: number; word: Span | undefined }[] = [];
  let offset = start;
  for (const line of source.text.slice(start).split("\n")) {
    const words = line.trim().split(" ");
    const indent = line.length - line.trimStart().length;
    const at = offset + indent;
    offset += line.length + 1;
    if (at === start || words[0] === "" || words[0].startsWith("#")) continue;
    for (let last = open.at(-1); last && last.indent >= indent; last = open.at(-1)) {
      if (last.word && last.indent > indent) return last.word;
      open.pop();
    }
    const opens = (openers.includes(words[0]) || words.includes("do")) && words.at(-1) !== "end";
    if (words[0] === "end" && indent === 0) return undefined;
    open.push({ indent, word: opens ? { source, start: at, end: at + words[0].length } : undefined });
  }
  return undefined;
}
