// Turns the "Did you mean" of a diagnostic into an edit.
import type { Diagnostic, TextEdit } from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { nearMiss } from "../diagnostics/suggest.js";
import { isNameCharacter } from "../session/editor/words.js";

/** There is none unless the misspelt name is written out in the code that the diagnostic points at. */
export function suggestedEdit({ message, range }: Diagnostic, document: TextDocument): TextEdit | undefined {
  const text = typeof message === "string" ? message : message.value;
  const [, problem, suggestion] = /^(.*)Did you mean '([^'\n]+)'\?/s.exec(text) ?? [];
  if (suggestion === undefined) return undefined;
  const code = document.getText(range);
  const quoted = [...problem.matchAll(/(?<!\w)(['"])(.+?)\1/g)].flatMap(([, , name]) => name.split(/::|[#./]/));
  for (const name of quoted.filter((each) => nearMiss(each, [suggestion]))) {
    // A setter is written with a space before its `=`.
    const isSetter = [name, suggestion].every((each) => /\w=$/.test(each));
    const [wrong, newText] = [name, suggestion].map((each) => (isSetter ? each.slice(0, -1) : each));
    const found = occurrencesOf(wrong, code);
    if (found.length !== 1) continue;
    const start = document.offsetAt(range.start) + found[0];
    return { range: { start: document.positionAt(start), end: document.positionAt(start + wrong.length) }, newText };
  }
  return undefined;
}

function occurrencesOf(name: string, code: string): number[] {
  const found: number[] = [];
  for (let at = code.indexOf(name); at >= 0; at = code.indexOf(name, at + 1)) {
    if (!isNameCharacter(code[at - 1]) && !isNameCharacter(code[at + name.length])) found.push(at);
  }
  return found;
}
