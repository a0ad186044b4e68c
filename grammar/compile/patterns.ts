// The form in which rules are compiled: Ohm's expressions with their parameters filled in.

/** A set of character codes, one bit each, in the alphabet of src/syntax/parse/alphabet.ts. */
export type CodeSet = bigint;

export type Pattern =
  | { readonly kind: "set"; readonly codes: CodeSet }
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "end" }
  | { readonly kind: "sequence"; readonly items: readonly Pattern[] }
  | { readonly kind: "choice"; readonly items: readonly Pattern[] }
  | { readonly kind: "repeat" | "optional" | "not" | "ahead" | "nested"; readonly item: Pattern }
  | { readonly kind: "node"; readonly label: string; readonly item: Pattern }
  | { readonly kind: "call"; readonly rule: Rule; readonly flags: readonly string[] }
  /** `value` is JavaScript: `true`, `false`, or the name of a parameter. */
  | { readonly kind: "flag"; readonly value: string }
  | { readonly kind: "primitive"; readonly name: string }
  | { readonly kind: "halt"; readonly form: "need" | "closing" | "refuse"; readonly text: string };

/** A rule of the grammar, for one set of arguments other than flags. It becomes one function. */
export interface Rule {
  readonly name: string;
  readonly flags: readonly string[];
  /** Absent while it is being worked out. */
  body?: Pattern;
}

export function codeRange(from: number, to: number): CodeSet {
  return ((1n << BigInt(to - from + 1)) - 1n) << BigInt(from);
}

export function codesIn(codes: CodeSet): number[] {
  return [...codes.toString(2)].reverse().flatMap((bit, code) => (bit === "1" ? [code] : []));
}

export function partsOf(pattern: Pattern): readonly Pattern[] {
  if ("items" in pattern) return pattern.items;
  return "item" in pattern ? [pattern.item] : [];
}

export function bodyOf(rule: Rule): Pattern {
  if (!rule.body) throw new Error(`The rule ${rule.name} has no body yet`);
  return rule.body;
}

/** A sequence, in which `~a b` over single characters is one set. */
export function sequence(parts: readonly Pattern[]): Pattern {
  const items: Pattern[] = [];
  for (let item of parts.flatMap((part) => (part.kind === "sequence" ? part.items : [part]))) {
    for (
      let last = items.at(-1);
      item.kind === "set" && last?.kind === "not" && last.item.kind === "set";
      last = items.at(-1)
    ) {
      item = { kind: "set", codes: item.codes & ~last.item.codes };
      items.pop();
    }
    items.push(item);
  }
  return items.length === 1 ? items[0] : { kind: "sequence", items };
}

/** A choice, in which neighbouring sets are one. */
export function choice(parts: readonly Pattern[]): Pattern {
  const items: Pattern[] = [];
  for (const item of parts.flatMap((part) => (part.kind === "choice" ? part.items : [part]))) {
    const last = items.at(-1);
    if (item.kind === "set" && last?.kind === "set")
      items[items.length - 1] = { kind: "set", codes: last.codes | item.codes };
    else items.push(item);
  }
  return items.length === 1 ? items[0] : { kind: "choice", items };
}
