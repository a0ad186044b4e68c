// Numbers fresh variables anew in each file, so that a change in one file leaves the output of the others alone.
import type { Program } from "../../program/model/program.js";

export const FRESH_NAME = /__temp_(?:(\w*?)_)??\d+(?![^\W_]|_\d)/g;

export class FreshNames {
  readonly #given = new Map<string, string>();
  #count = 0;

  /** `shared` names mean something to other files, and stay as they are. */
  constructor(private readonly shared: ReadonlySet<string>) {}

  rename(name: string, stem: string | undefined): string {
    if (this.shared.has(name)) return name;
    let given = this.#given.get(name);
    // The compiler's own temporaries have no stem, so none of these can be one of them.
    while (!given || this.shared.has(given)) given = `__temp_${stem ?? "value"}_${++this.#count}`;
    this.#given.set(name, given);
    return given;
  }
}

/** The fresh names of methods, macros, instance variables and the like, whose scope is wider than a file. */
export function sharedFreshNames({ steps }: Program): Set<string> {
  const member = new RegExp(`(?<=\\b(?:def|macro|fun) +|[@.:\\w])${FRESH_NAME.source}`, "g");
  return new Set(
    steps.all.flatMap(({ source }) => (source.text.includes("__temp_") && source.text.match(member)) || []),
  );
}
