// Tells whether a macro failed on its arguments alone, or whether what the program declares had a say.
//
// It reads the macro code that decided on the failure: the failing tag, the conditions and loops around it, the earlier
// tags that share a variable with those, and the same for each template that wrote a call on the way.
import type { Finding } from "../../diagnostics/finding.js";
import type { Program } from "../../program/model/program.js";
import { isInlineCode } from "../../render/plan/nodes.js";
import { stepBack } from "../../source/places.js";
import type { Source, Span } from "../../source/source.js";
import { walk } from "../../syntax/children.js";
import type { Node } from "../../syntax/nodes.js";

export class Causes {
  private readonly generated: ReadonlyMap<Source, Node>;

  constructor(private readonly program: Program) {
    this.generated = new Map(program.steps.all.map(({ source, tree }) => [source, tree]));
  }

  /** `node` is the call or the inline code that failed. */
  dependsOnProgram(node: Node, { code, span, notes }: Finding): boolean {
    // Inline code as a whole would bring in the tags that had no part in the failure.
    const call = node.kind === "Call" ? node.span : node.span && { ...node.span, end: node.span.start + 1 };
    // Any of the tags that wrote a text may be why it does not parse.
    const text = code === "syntax-error" && span ? { ...span, start: 0, end: span.source.text.length } : span;
    const places = [call, text, ...notes.map((note) => note.span)];
    return !span || this.isDecidedByProgram(places);
  }

  private isDecidedByProgram(places: readonly (Span | undefined)[]): boolean {
    const pending = new Set(places);
    for (const span of pending) {
      if (!span) continue;
      const { source, start, end } = span;
      const { origin } = source;
      const tree = origin ? this.generated.get(source) : this.program.files.get(source.file)?.tree;
      if (tree && decidingCode(tree, span).some(readsProgram)) return true;
      if (!origin) continue;
      pending.add(stepBack({ source, start, end: start + 1 })).add(origin.wholeCall);
      for (const mark of origin.marks) {
        if (mark.start < end && mark.end > start) pending.add(mark.kind === "computed" ? mark.span : mark.tag);
      }
    }
    return false;
  }
}

/** The expressions of macro code that decide whether a range is reached, and what it gives. */
function decidingCode(tree: Node, place: Span): Node[] {
  const roots: Node[] = [];
  walk(tree, (node) => {
    if (node.kind !== "Macro" && !isInlineCode(node)) return true;
    if (overlaps(node.span, place)) roots.push(node);
    return false;
  });
  return roots.flatMap((root) => {
    const tags: Node[] = [];
    walk(root, (node) => void (expressionOf(node) && tags.push(node)));
    const deciding = new Set(tags.filter(({ span }) => overlaps(span, place)));
    // In a loop, a later tag runs before the next round.
    const limit = [...deciding].find(({ kind }) => kind === "MacroFor")?.span?.end ?? place.start;
    const earlier = tags.filter((tag) => tag.kind === "MacroExpression" && tag.span && tag.span.start < limit);
    for (const tag of deciding) {
      const names = variablesIn(tag);
      for (const sharing of earlier.filter((other) => variablesIn(other).some((name) => names.includes(name)))) {
        for (const around of tags) if (sharing.span && overlaps(around.span, sharing.span)) deciding.add(around);
      }
    }
    return [...deciding].flatMap((tag) => expressionOf(tag) ?? []);
  });
}

function expressionOf(node: Node): Node | undefined {
  if (node.kind === "MacroIf") return node.cond;
  return node.kind === "MacroExpression" || node.kind === "MacroFor" ? node.exp : undefined;
}

function overlaps(one: Span | undefined, other: Span): boolean {
  return one !== undefined && one.start < Math.max(other.end, other.start + 1) && other.start < one.end;
}

/** A macro's parameter may be read as a call. */
function variablesIn(tag: Node): string[] {
  const names: string[] = [];
  walk(expressionOf(tag) ?? tag, (node) => {
    const isBare = node.kind === "Call" && !node.obj && node.args.length === 0;
    if (node.kind === "Var" || isBare) names.push(node.name);
    return true;
  });
  return names;
}

/** No declaration changes the kind of node in `is_a?`, or a type's own name. The message of a `raise` decides nothing. */
function readsProgram(code: Node): boolean {
  const harmless = new Set<Node | undefined>();
  let reads = false;
  walk(code, (node) => {
    if (harmless.has(node)) return false;
    if (node.kind === "IsA") harmless.add(node.type);
    if (node.kind === "Call" && node.name === "raise") for (const argument of node.args) harmless.add(argument);
    if (node.kind === "Call" && node.name === "name" && node.obj?.kind === "InstanceVar") harmless.add(node.obj);
    reads ||= node.kind === "Path" || node.kind === "InstanceVar" || (node.kind === "Call" && readers.has(node.name));
    return !reads;
  });
  return reads;
}

/** A command may also have written a file. */
const readers = new Set(["resolve", "resolve?", "read_file", "read_file?", "file_exists?", "run"]);
