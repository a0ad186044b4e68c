// The names that unexpanded code could call as macros, once it is expanded.
import { walk } from "../../syntax/children.js";
import type { Node } from "../../syntax/nodes.js";
import { isInlineCode } from "./nodes.js";

export function mentionedNames(code: Node): Set<string> {
  const names = new Set<string>();
  const addWords = (text: string): void => {
    for (const [word] of text.matchAll(CALLABLE_WORD)) names.add(word);
  };
  const search = (root: Node, isMacroCode: boolean): void =>
    walk(root, (node) => {
      if (!isMacroCode && isInlineCode(node)) {
        search(node, true);
        return false;
      }
      if (node.kind === "MacroLiteral") addWords(node.value.replace(COMMENT_LINE, ""));
      // A macro can turn a string or a symbol into a call, but the text of an error goes nowhere.
      else if (node.kind === "StringLiteral" || node.kind === "SymbolLiteral") addWords(node.value);
      else if (node.kind === "Call" && !isMacroCode) names.add(node.name);
      return !(isMacroCode && node.kind === "Call" && (node.name === "raise" || node.name === "warning"));
    });
  search(code, false);
  return names;
}

/** Not a variable with a sigil, a key, or a method of a receiver that is plainly no type. */
const CALLABLE_WORD = /(?<![@\w]|\b[a-z_]\w*\.)[a-z_\u00a0-\uffff][\w\u00a0-\uffff]*[?!]?(?![\w?!]|: )/g;

const COMMENT_LINE = /\n[ \t]*# [^\n]*/g;
