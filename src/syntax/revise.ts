// Changes a parsed tree in place into that of an edited text, so that all which refers to its nodes stays right.
import { editedRange, moveMeasures, type Offsets } from "../source/measures.js";
import { moveParts } from "../source/parts.js";
import { forgetLines } from "../source/places.js";
import type { Source, Span } from "../source/source.js";
import { cloneNode, isNode } from "./children.js";
import type { Node } from "./nodes.js";

export interface Parsed {
  readonly source: Source;
  readonly tree: Node;
}

export interface Revision {
  /** The nodes that still stand, but whose text differs, each with those of its children that do not. */
  readonly changed: ReadonlyMap<Node, readonly Replacement[]>;
  /** How many of the `require`s that the text started with it still starts with. */
  readonly keptRequires: number;
  /** For each distance or part that has gone into generated text and is no longer the same, the changed nodes around it. */
  readonly brokenMeasures: readonly (readonly Node[])[];
}

export interface Replacement {
  readonly field: string;
  readonly removed: readonly Node[];
  readonly added: readonly Node[];
}

/**
 * It takes `later` apart. A method that has changed keeps its `Def`, but all the nodes of its body are new. Nothing is
 * done, and nothing given, if the roots are too different.
 */
export function revise({ source, tree }: Parsed, later: Parsed): Revision | undefined {
  if (!isAlike(tree, later.tree)) return undefined;
  const statements = statementsOf(tree).slice();
  const reviser = new Reviser(source, later.source.text);
  reviser.reviseNode(tree, later.tree, "");
  const { changed, moves } = reviser;
  const broken = [...moveMeasures(source, later.source, moves), ...moveParts(source, later.source, moves)];
  const brokenMeasures = broken.map(({ start, end }) =>
    [...changed.keys()].filter(({ span }) => start > 0 && span && span.start <= start && end <= span.end),
  );
  for (const [span, { start, end }] of moves) Object.assign(span, { start, end });
  const { text, origin } = later.source;
  Object.assign(source, origin ? { text, origin } : { text });
  forgetLines(source);
  const revised = statementsOf(tree);
  let keptRequires = 0;
  while (revised[keptRequires]?.kind === "Require" && revised[keptRequires] === statements[keptRequires])
    keptRequires++;
  return { changed, keptRequires, brokenMeasures };
}

function statementsOf(tree: Node): readonly Node[] {
  return tree.kind === "Expressions" ? tree.expressions : [tree];
}

/** A node, or a record within one, such as an entry of a hash. */
type Fields = Record<string, unknown>;

class Reviser {
  readonly changed = new Map<Node, Replacement[]>();
  /** The spans stay as they were until the end, so that the earlier text can be read through them. */
  readonly moves = new Map<Span, Span>();
  private readonly edited: Offsets;
  /** How many changes have been met. */
  private count = 0;

  constructor(
    private readonly source: Source,
    private readonly text: string,
  ) {
    this.edited = editedRange(source.text, text);
  }

  /** The two are alike. */
  reviseNode(node: Node, later: Node, field: string): void {
    const { count, edited } = this;
    const { span } = node;
    const replacements: Replacement[] = [];
    const isNear = span !== undefined && span.start <= edited.end && span.end >= edited.start;
    if (isNear && !this.readsTheSame(node, later)) this.count++;
    this.reviseFields(node as unknown as Fields, later as unknown as Fields, replacements);
    if (this.count === count) return;
    this.changed.set(node, [...(this.changed.get(node) ?? []), ...replacements]);
    // That of a proc is no method.
    if (node.kind === "Def" && field !== "def") Object.assign(node, { body: cloneNode(node.body) });
  }

  private reviseFields(fields: Fields, later: Fields, replacements: Replacement[], outerField?: string): void {
    for (const key in fields) {
      const held = fields[key];
      const other = later[key];
      if (typeof held !== "object" || held === null) continue;
      const field = outerField ?? key;
      if (isSpan(held)) fields[key] = this.moved(held, other as Span);
      else if (isNode(held)) fields[key] = this.reviseChild(held, other as Node, field, replacements);
      else if (holdsNodes(held, other)) this.reviseList(held, other as Node[], field, replacements);
      else this.reviseFields(held as Fields, other as Fields, replacements, field);
    }
  }

  private reviseChild(node: Node, later: Node, field: string, replacements: Replacement[]): Node {
    if (!isAlike(node, later)) {
      this.replace({ field, removed: [node], added: [later] }, replacements);
      return later;
    }
    this.reviseNode(node, later, field);
    return node;
  }

  /** Where the lengths differ, all is replaced between the items that read the same at the start and at the end. */
  private reviseList(list: Node[], later: readonly Node[], field: string, replacements: Replacement[]): void {
    const shared = Math.min(list.length, later.length);
    if (list.length !== later.length) {
      let [head, tail] = [0, 0];
      while (head < shared && this.readsTheSame(list[head], later[head])) head++;
      while (head + tail < shared && this.readsTheSame(list.at(-tail - 1) as Node, later.at(-tail - 1) as Node)) tail++;
      const added = later.slice(head, later.length - tail);
      const rest = list.splice(head);
      this.replace({ field, removed: rest.slice(0, rest.length - tail), added }, replacements);
      for (const node of added.concat(rest.slice(rest.length - tail))) list.push(node);
    }
    for (const [index, node] of list.entries()) {
      if (node !== later[index]) list[index] = this.reviseChild(node, later[index], field, replacements);
    }
  }

  private replace(replacement: Replacement, replacements: Replacement[]): void {
    this.count++;
    replacements.push(replacement);
    const pending: unknown[] = [replacement.added];
    while (pending.length > 0) {
      const held = pending.pop();
      if (typeof held !== "object" || held === null) continue;
      if (isSpan(held)) Object.assign(held, { source: this.source });
      else for (const inner of Object.values(held)) pending.push(inner);
    }
  }

  /** Two nodes that shared a span may no longer. */
  private moved(span: Span, later: Span): Span {
    const known = this.moves.get(span);
    if (!known) this.moves.set(span, later);
    if (!known || (known.start === later.start && known.end === later.end)) return span;
    this.count++;
    return { source: this.source, start: later.start, end: later.end };
  }

  private readsTheSame({ span }: Node, { span: later }: Node): boolean {
    if (!span || !later) return span === later;
    return this.source.text.slice(span.start, span.end) === this.text.slice(later.start, later.end);
  }
}

/** Whether they differ in nothing but their places and the nodes that they hold. */
function isAlike(fields: object, later: object): boolean {
  for (const key in later) if (!(key in fields) && (later as Fields)[key] !== undefined) return false;
  for (const key in fields) {
    const held = (fields as Fields)[key];
    const other = (later as Fields)[key];
    if (held === other) continue;
    if (typeof held !== "object" || typeof other !== "object" || held === null || other === null) return false;
    if (isNode(held) !== isNode(other)) return false;
    if (isSpan(held) || isNode(held) || holdsNodes(held, other)) continue;
    if (!isAlike(held, other)) return false;
  }
  return true;
}

function isSpan(held: object): held is Span {
  return (held as Partial<Span>).source !== undefined;
}

function holdsNodes(held: object, other: unknown): held is Node[] {
  const first: unknown = Array.isArray(held) && Array.isArray(other) && (held[0] ?? other[0]);
  return typeof first === "object" && first !== null && isNode(first);
}
