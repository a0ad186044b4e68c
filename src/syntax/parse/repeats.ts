// Keeps the matches of texts that come again and again, as the output of a macro does. Only the tree is then built anew.
import type { Match, StartRule } from "./matcher.js";
import type { Tables } from "./primitives.js";

export interface KeptMatch extends Match {
  readonly startRule: StartRule;
  readonly tables: Tables;
}

/** Serves the generated texts of one dialect. */
export class Repeats {
  /** A text that has come only once has no match here. */
  private readonly matches = new Map<string, KeptMatch | null>();
  /** Of the texts, in UTF-16 units. */
  private size = 0;

  /** `match` is called unless this text has been matched twice. It must guess, with no knowledge of local variables. */
  matchOf(startRule: StartRule, text: string, match: () => KeptMatch): KeptMatch {
    if (text.length > longestText) return match();
    const known = this.matches.get(text);
    if (known?.startRule === startRule) return known;
    const found = match();
    if (this.size > mostKept) {
      this.matches.clear();
      this.size = 0;
    }
    this.size += text.length;
    this.matches.set(text, known === undefined ? null : { ...found, cells: found.cells.slice(0, found.root + 4) });
    return found;
  }
}

const longestText = 1 << 13;
const mostKept = 1 << 21;
