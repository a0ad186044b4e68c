// Compares an expansion with its snapshot as Crystal: layout, comments and the names of fresh variables are free.
import { SourceError } from "../diagnostics/finding.js";
import { FRESH_NAME } from "../render/text/fresh-names.js";
import { placeOf } from "../source/places.js";
import { mapChildren } from "../syntax/children.js";
import type { Node } from "../syntax/nodes.js";
import { type ParseOptions, parseSource } from "../syntax/parse.js";
import { print } from "../syntax/print.js";
import type { Problem } from "./cases.js";

/** Without the project's own place, which `__FILE__` and `__DIR__` give, so that it holds in any checkout. */
export function portable(code: string, root: string): string {
  if (root.endsWith("/")) return code;
  const place = root.replace(/[^\w/]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return code.replaceAll(`"${root}"`, '"."').replace(new RegExp(`(?<![\\w./])${place}/`, "g"), "");
}

/** `file` is the snapshot, as the user is shown it. Gives nothing if the two are the same program. */
export function compareSnapshot(
  file: string,
  snapshot: string,
  expansion: string,
  options: ParseOptions,
): Problem | undefined {
  if (snapshot === expansion) return undefined;
  const start = { file, line: 1, column: 1, endLine: 1, endColumn: 1 };
  const [stored, made] = [snapshot, expansion].map((text) => inOneLayout(file, text, options));
  if (stored instanceof SourceError) {
    const place = stored.span ? placeOf(stored.span) : start;
    const message = `The snapshot is not Crystal: ${stored.message}`;
    return { severity: "error", code: "snapshot-differs", message, ...place, notes: [] };
  }
  if (typeof made === "string" && isSameBarFreshNames(stored, made)) return undefined;
  const texts = typeof made === "string" ? ([stored, made] as const) : ([snapshot, expansion] as const);
  const message = "The expansion differs from its snapshot.";
  return { severity: "error", code: "snapshot-differs", message, ...start, notes: [], texts };
}

function inOneLayout(file: string, text: string, options: ParseOptions): string | SourceError {
  try {
    return `${renumbered(print(withoutLayout(parseSource({ file, text }, options)))).trimEnd()}\n`;
  } catch (error) {
    if (error instanceof SourceError) return error;
    throw error;
  }
}

/** The printer keeps the lines of nodes that have a place, and some brackets as they were written. */
function withoutLayout(written: Node): Node {
  const node = { ...mapChildren(written, withoutLayout), span: undefined, nameSpan: undefined };
  if (node.kind === "Call" && node.obj) return { ...node, hasParentheses: false };
  if (node.kind === "Yield") return { ...node, hasParentheses: false };
  if (node.kind !== "StringInterpolation")
    return node.kind === "StringLiteral" ? { kind: node.kind, value: node.value } : node;
  const parts = node.expressions.flatMap((part) => (part.kind === "StringLiteral" ? part.value : []));
  const isPlain = parts.length === node.expressions.length;
  return isPlain
    ? { kind: "StringLiteral", value: parts.join("") }
    : { kind: node.kind, expressions: node.expressions };
}

function renumbered(code: string): string {
  const numbers = new Map<string, number>();
  return code.replace(FRESH_NAME, (name, stem?: string) => {
    numbers.set(name, numbers.get(name) ?? numbers.size + 1);
    return `__temp_${stem ?? "value"}_${numbers.get(name)}`;
  });
}

/** The snapshot may call a fresh variable anything, so long as it tells apart the same names as the expansion. */
function isSameBarFreshNames(snapshot: string, expansion: string): boolean {
  const [theirs, ours] = [snapshot, expansion].map((code) => code.split(/([\w\u0080-\uffff]+)/));
  const [forth, back] = [new Map<string, string>(), new Map<string, string>()];
  const agrees = (word: string, index: number): boolean => {
    const other = theirs[index];
    const isFree = word.search(FRESH_NAME) >= 0 && /^[a-z_]/.test(other);
    const isConsistent = (forth.get(word) ?? other) === other && (back.get(other) ?? word) === word;
    forth.set(word, other);
    back.set(other, word);
    return isConsistent && (isFree || word === other);
  };
  return theirs.length === ours.length && ours.every(agrees);
}
