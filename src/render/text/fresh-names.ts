// Numbers fresh variables anew in each file, so that a change in one file leaves the output of the others alone.
import type { Program } from "../../program/model/program.js";
import { writtenSpan } from "../../source/places.js";
import type { Source, Span } from "../../source/source.js";

export const FRESH_NAME = /__temp_(?:(\w*?)_)??\d+(?![^\W_]|_\d)/g;

export class FreshNames {
  readonly #given = new Map<string, string>();
  #count = 0;

  constructor(private readonly reserved: ReservedNames) {}

  /** `span` is where the name stands in generated text. */
  rename(name: string, stem: string | undefined, span: Span): string {
    const { shared, written } = this.reserved;
    if (shared.has(name) || (written.has(name) && isWrittenOut(name, span))) return name;
    let given = this.#given.get(name);
    // The compiler's own temporaries have no stem, so none of these can be one of them.
    while (!given || shared.has(given) || written.has(given)) given = `__temp_${stem ?? "value"}_${++this.#count}`;
    this.#given.set(name, given);
    return given;
  }
}

export interface ReservedNames {
  /** The fresh names of methods, macros, instance variables and the like, whose scope is wider than a file. */
  readonly shared: ReadonlySet<string>;
  /** What looks like a fresh name in the program's own text. */
  readonly written: ReadonlySet<string>;
}

export function reservedNames({ steps, files }: Program): ReservedNames {
  const matches = (texts: readonly { source: Source }[], pattern: RegExp): Set<string> =>
    new Set(texts.flatMap(({ source }) => (source.text.includes("__temp_") && source.text.match(pattern)) || []));
  const member = new RegExp(`(?<=\\b(?:def|macro|fun) +|[@.:\\w])${FRESH_NAME.source}`, "g");
  return { shared: matches(steps.all, member), written: matches([...files.values()], FRESH_NAME) };
}

function isWrittenOut(name: string, span: Span): boolean {
  const { source, start, end } = writtenSpan(span);
  return source.text.slice(start, end).includes(name);
}
