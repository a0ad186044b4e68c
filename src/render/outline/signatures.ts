// The one line that stands for a declaration in an outline.
import type { Program } from "../../program/model/program.js";
import type { Node } from "../../syntax/nodes.js";
import { print } from "../../syntax/print.js";

export type DefinitionKind =
  | "method"
  | "macro"
  | "class"
  | "struct"
  | "module"
  | "enum"
  | "lib"
  | "annotation"
  | "alias"
  | "constant"
  | "variable"
  | "mixin";

interface Signature {
  readonly kind: DefinitionKind;
  readonly name: string;
  readonly signature: string;
}

/** Nothing for a statement that declares nothing. */
export function signatureOf(program: Program, node: Node): Signature | undefined {
  const line = (kind: DefinitionKind, name: string, shown: Node): Signature => ({
    kind,
    name,
    signature: oneLine(shown),
  });
  switch (node.kind) {
    case "Def": {
      const visibility = program.methodOf.get(node)?.visibility ?? "public";
      const signature = (visibility === "public" ? "" : `${visibility} `) + oneLine({ ...node, body: NOP });
      return { kind: "method", name: node.name, signature };
    }
    case "FunDef":
      return line("method", node.name, { ...node, body: undefined });
    case "Macro":
      // What a `finished` hook defines is listed in its place.
      return node.name === "finished" ? undefined : line("macro", node.name, { ...node, body: NOP });
    case "ClassDef":
      return line(node.struct ? "struct" : "class", print(node.name), { ...node, body: NOP });
    case "ModuleDef":
    case "LibDef":
      return line(node.kind === "LibDef" ? "lib" : "module", print(node.name), { ...node, body: NOP });
    case "CStructOrUnionDef":
      return line("struct", node.name, { ...node, body: NOP });
    case "EnumDef":
      return line("enum", print(node.name), { ...node, members: [] });
    case "AnnotationDef":
      return line("annotation", print(node.name), node);
    case "Alias":
      return line("alias", print(node.name), node);
    case "TypeDef":
      return line("alias", node.name, node);
    case "Include":
    case "Extend":
      return line("mixin", print(node.name), node);
    case "Arg":
      return line("constant", node.name, node);
    case "Assign":
      return assigned(node.target, node);
    case "TypeDeclaration":
    case "UninitializedVar":
      return assigned(node.var, node);
    default:
      return undefined;
  }
}

const NOP: Node = { kind: "Nop" };

const LONGEST_ASSIGNMENT = 100;

function assigned(target: Node, statement: Node): Signature | undefined {
  if (target.kind !== "Path" && target.kind !== "InstanceVar" && target.kind !== "ClassVar") return undefined;
  const [first, more] = print(statement).split("\n", 2);
  const characters = [...first];
  const isCut = more !== undefined || characters.length > LONGEST_ASSIGNMENT;
  const signature = isCut ? `${characters.slice(0, LONGEST_ASSIGNMENT).join("")} ...` : first;
  return { kind: target.kind === "Path" ? "constant" : "variable", name: print(target), signature };
}

function oneLine(node: Node): string {
  const lines = print(node).trimEnd().split("\n");
  if (lines.at(-1) === "end") lines.pop();
  return lines.map((line) => line.trim()).join(" ");
}
