// Lists what a file or a program declares, with what its macro calls defined.
import type { Program } from "../../program/model/program.js";
import { signatureOf } from "../../render/outline/signatures.js";
import { type Definition, outlineOf } from "../../render/outline.js";
import { definitionOf, statementsOf } from "../../render/plan/nodes.js";
import { placeOf, writtenSpan } from "../../source/places.js";
import type { Span } from "../../source/source.js";
import type { Node } from "../../syntax/nodes.js";
import { treeOf } from "../requires.js";
import type { Programs } from "./programs.js";
import type { Answers, FileSymbol, ProgramSymbol } from "./queries.js";

export async function symbolsOfFile(programs: Programs, file: string): Promise<FileSymbol[]> {
  const program = await programs.declared();
  const read = program.files.get(programs.pathIn(program, file));
  const tree = read?.tree ?? (file.endsWith(".cr") ? treeOf(programs.setup, file) : undefined);
  return tree ? symbolsIn(program, tree, read ? outlineOf(program, read) : []) : [];
}

/** Those of the user's files whose names hold the characters of `text` in order, the closest matches first. */
export async function symbolsOfProgram(programs: Programs, text: string): Promise<Answers["programSymbols"]> {
  const program = await programs.declared();
  const wanted = text.toLowerCase();
  const found: { readonly symbol: ProgramSymbol; readonly rank: number }[] = [];
  const add = ({ kind, name, container, selection, children }: FileSymbol): void => {
    const rank = rankOf(name.toLowerCase(), wanted);
    if (rank >= 0) found.push({ symbol: { kind, name, container, selection }, rank });
    children.forEach(add);
  };
  for (const [path, file] of program.files) {
    if (!programs.isOwn(path)) continue;
    programs.setup.pace.checkpoint();
    symbolsIn(program, file.tree, outlineOf(program, file)).forEach(add);
  }
  found.sort((one, other) => one.rank - other.rank);
  return { symbols: found.slice(0, mostSymbols).map(({ symbol }) => symbol), files: [...program.files.keys()] };
}

const mostSymbols = 500;

/** Below 0 where it does not match. */
function rankOf(name: string, wanted: string): number {
  if (name.includes(wanted)) return name === wanted ? 0 : name.startsWith(wanted) ? 1 : 2;
  let at = 0;
  for (const character of wanted) {
    at = name.indexOf(character, at) + 1;
    if (at === 0) return -1;
  }
  return 3;
}

type Calls = ReturnType<typeof outlineOf>;

/** `calls` are those within `body`. */
function symbolsIn(program: Program, body: Node, calls: Calls, container?: string): FileSymbol[] {
  const symbols: FileSymbol[] = [];
  let rest = calls;
  for (const node of statementsOf(body).map(definitionOf)) {
    const own = signatureOf(program, node);
    const { span } = node;
    if (!own || own.kind === "mixin" || !span) continue;
    const members = membersOf(node);
    const inner = members ? rest.filter((call) => contains(span, call.span)) : [];
    if (inner.length > 0) rest = rest.filter((call) => !contains(span, call.span));
    const children = members ? symbolsIn(program, members, inner, joined(container, own.name)) : [];
    const name = nameOf(node);
    const selection = placeOf(name && contains(span, name) ? name : span);
    symbols.push({ ...own, container, range: placeOf(span), selection, children });
  }
  return inOrder([...symbols, ...symbolsOfCalls(rest, container)]);
}

/** What a call in another's block defined goes under the type that the outer call made for it, if it made one. */
function symbolsOfCalls(calls: Calls, container: string | undefined): FileSymbol[] {
  const placed = new Set<Calls[number]>();
  const place = (call: Calls[number], owner: string | undefined): FileSymbol[] => {
    if (placed.has(call)) return [];
    placed.add(call);
    return symbolsOf(call.definitions, call.span, owner);
  };
  // Each stands at its call, and is selected at the argument that names it, if there is one.
  const symbolsOf = (definitions: readonly Definition[], call: Span, owner: string | undefined): FileSymbol[] =>
    definitions.flatMap(({ kind, name, signature, node, children }) => {
      if (kind === "mixin") return [];
      const [span, fullName] = [nameOf(node), joined(owner, name)];
      const written = span && writtenSpan(span);
      const inner = membersOf(node) ? calls.filter((each) => each.scope === fullName && contains(call, each.span)) : [];
      return {
        kind,
        name,
        signature,
        container: owner,
        range: placeOf(call),
        selection: placeOf(written && contains(call, written) ? written : call),
        children: inOrder([...symbolsOf(children, call, fullName), ...inner.flatMap((each) => place(each, fullName))]),
      };
    });
  return calls.flatMap((call) => place(call, call.scope ?? container));
}

function inOrder(symbols: FileSymbol[]): FileSymbol[] {
  return symbols.sort((one, other) => one.selection.line - other.selection.line);
}

function contains(outer: Span, inner: Span): boolean {
  return outer.source === inner.source && outer.start <= inner.start && inner.end <= outer.end;
}

function nameOf(node: Node): Span | undefined {
  if (node.kind === "Assign") return node.target.span;
  if (node.kind === "TypeDeclaration") return node.var.span;
  if ("name" in node && typeof node.name === "object") return node.name.span;
  return "nameSpan" in node ? node.nameSpan : undefined;
}

function membersOf(node: Node): Node | undefined {
  if (node.kind === "EnumDef") return { kind: "Expressions", expressions: node.members };
  return node.kind === "ClassDef" || node.kind === "ModuleDef" || node.kind === "LibDef" ? node.body : undefined;
}

function joined(container: string | undefined, name: string): string {
  return container === undefined || name.startsWith("::") ? name : `${container}::${name}`;
}
