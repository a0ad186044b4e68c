// Keeps the parsed tree of each file, in memory and on disk. A tree serves only for the very text that it was made from.

import { SourceError } from "../diagnostics/finding.js";
import type { EarlierOutputs } from "../program/model/earlier-outputs.js";
import type { TreeCache } from "../program/model/program.js";
import type { Source } from "../source/source.js";
import type { Node } from "../syntax/nodes.js";
import { Repeats } from "../syntax/parse/repeats.js";
import { parseSource } from "../syntax/parse.js";
import { type Parsed, type Revision, revise } from "../syntax/revise.js";
import type { Cache } from "./cache.js";

export class Trees implements TreeCache {
  /** That of the current question. */
  cache: Cache | undefined;
  /** The files that are being edited: a tree of theirs on disk would be out of date by the next run. */
  edited = new Set<string>();
  readonly outputs: EarlierOutputs = new WeakMap();
  readonly repeats = new Repeats();
  private readonly parsed = new Map<
    string,
    { readonly source: Source; readonly tree: Node; readonly usedBy: number }
  >();
  private question = 0;

  sourceOf(file: string, text: string): Source {
    const known = this.parsed.get(file)?.source;
    return known?.text === text ? known : { file, text };
  }

  treeOf(source: Source, parse: () => Node): Node {
    const known = this.parsed.get(source.file);
    const tree = known?.source === source ? known.tree : this.storedTree(source, parse);
    this.parsed.set(source.file, { source, tree, usedBy: this.question });
    return tree;
  }

  /** Lets go of a file's tree, and with it of all that its macro calls gave. */
  forget(file: string): void {
    this.parsed.delete(file);
  }

  /** Changes the source and the tree that are kept of a file into those of `text`, if both texts parse. */
  revise(file: string, text: string): RevisedSource | undefined {
    const known = this.parsed.get(file);
    if (!known || known.source.text === text) return undefined;
    const { source } = known;
    const { text: before } = source;
    const revision = this.reviseOther(known, text);
    return revision && { source, before, revision };
  }

  /** The same for any tree of a file, which is kept from then on. One that was kept for `text` is taken apart for it. */
  reviseOther({ source, tree }: Parsed, text: string): Revision | undefined {
    const { file } = source;
    const known = this.parsed.get(file);
    try {
      const fresh: Source = { file, text };
      const later = known?.source.text === text ? known : { source: fresh, tree: parseSource(fresh) };
      const revision = revise({ source, tree }, later);
      if (revision) this.parsed.set(file, { source, tree, usedBy: this.question });
      return revision;
    } catch (error) {
      if (error instanceof SourceError) return undefined;
      throw error;
    }
  }

  /** Ends a question. It forgets the trees that no program `inUse` has, unless a recent question looked at them. */
  prune(inUse: readonly ReadonlyMap<string, unknown>[]): void {
    this.question++;
    for (const [file, { usedBy }] of this.parsed) {
      if (this.question - usedBy > recentQuestions && !inUse.some((files) => files.has(file))) this.parsed.delete(file);
    }
  }

  private storedTree(source: Source, parse: () => Node): Node {
    const { cache } = this;
    if (!cache || source.text.length > largestText || this.edited.has(source.file)) return parse();
    const stored = cache.read<Entry>("trees", source.file, ({ text }) => text === source.text, [source]);
    if (stored) return stored.tree;
    const tree = parse();
    cache.write("trees", source.file, { text: source.text, tree } satisfies Entry, [source], undefined, () => true);
    return tree;
  }
}

export interface RevisedSource {
  readonly source: Source;
  /** The text that it had. */
  readonly before: string;
  readonly revision: Revision;
}

interface Entry {
  readonly text: string;
  readonly tree: Node;
}

/** In UTF-16 units. The tree of a longer text would not fit its place in the store. */
const largestText = 1 << 20;

const recentQuestions = 20;
