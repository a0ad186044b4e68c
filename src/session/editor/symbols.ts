// Lists what a file or a program declares, with what its macro calls defined.
import type { Program } from "../../program/model/program.js";
import { signatureOf } from "../../render/outline/signatures.js";
import { type Definition, outlineOf } from "../../render/outline.js";
import { definitionOf, statementsOf } from "../../render/plan/nodes.js";
import { placeOf, writtenSpan } from "../../source/places.js";
import type { Span } from "../../source/source.js";
import type { Node } from "../../syntax/nodes.js";
import { treeOf } from "../requires.js";
import { contains } from "./maker.js";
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
  const generated = rest.flatMap(({ definitions, span }) => generatedSymbols(definitions, span, container));
  return [...symbols, ...generated].sort(({ range: one }, { range: other }) => one.line - other.line);
}

/** Each stands at its call, and is selected at the argument that names it, if there is one. */
function generatedSymbols(definitions: readonly Definition[], call: Span, container?: string): FileSymbol[] {
  const listed = definitions.filter(({ kind }) => kind !== "mixin");
  return listed.map(({ kind, name, signature, node, children }) => {
    const span = nameOf(node);
    const written = span && writtenSpan(span);
    return {
      kind,
      name,
      signature,
      container,
      range: placeOf(call),
      selection: placeOf(written && contains(call, written) ? written : call),
      children: generatedSymbols(children, call, joined(container, name)),
    };
  });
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
