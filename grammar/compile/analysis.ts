// What can be known of a pattern before any text is read.
import { END } from "../../src/syntax/parse/alphabet.js";
import { bodyOf, type CodeSet, codeRange, type Pattern, partsOf, type Rule } from "./patterns.js";

export const ALL_CODES = codeRange(0, END);

/** The codes at which a pattern may do something, and those at which it may succeed without consuming. */
interface Start {
  readonly active: CodeSet;
  readonly empty: CodeSet;
}

export class Analysis {
  private readonly starts = new Map<Pattern, Start>();

  /** The codes at which the pattern may do anything but fail. */
  viable(pattern: Pattern): CodeSet {
    const { active, empty } = this.start(pattern);
    return active | empty;
  }

  start(pattern: Pattern): Start {
    const start = this.starts.get(pattern) ?? this.findStart(pattern);
    this.starts.set(pattern, start);
    return start;
  }

  private findStart(pattern: Pattern): Start {
    switch (pattern.kind) {
      case "set":
        return { active: pattern.codes, empty: 0n };
      case "text":
        return { active: 1n << BigInt(pattern.text.charCodeAt(0)), empty: 0n };
      case "end":
        return { active: 0n, empty: 1n << BigInt(END) };
      case "sequence":
        return pattern.items.reduce<Start>(
          (before, item) => {
            if (before.empty === 0n) return before;
            const next = this.start(item);
            return { active: before.active | (before.empty & next.active), empty: before.empty & next.empty };
          },
          { active: 0n, empty: ALL_CODES },
        );
      case "choice":
        return pattern.items
          .map((item) => this.start(item))
          .reduce((left, right) => ({ active: left.active | right.active, empty: left.empty | right.empty }));
      case "repeat":
      case "optional":
        return { active: this.start(pattern.item).active, empty: ALL_CODES };
      case "not":
        return { active: 0n, empty: ALL_CODES & ~certainCodes(pattern.item) };
      case "ahead":
        return { active: 0n, empty: this.viable(pattern.item) };
      case "nested":
        return this.start(pattern.item);
      case "node":
        return { active: this.viable(pattern.item), empty: this.start(pattern.item).empty };
      case "call":
        return this.start(bodyOf(pattern.rule));
      case "flag":
        return { active: 0n, empty: ALL_CODES };
      case "primitive":
        return { active: ALL_CODES, empty: ALL_CODES };
      case "halt":
        return { active: ALL_CODES, empty: 0n };
    }
  }
}

/** Whether the pattern may fail. To halt is not to fail. */
export function canFail(pattern: Pattern, entered: readonly Rule[] = []): boolean {
  switch (pattern.kind) {
    case "repeat":
    case "optional":
    case "halt":
      return false;
    case "choice":
      return pattern.items.every((item) => canFail(item, entered));
    case "sequence":
    case "node":
    case "nested":
      return partsOf(pattern).some((item) => canFail(item, entered));
    case "call":
      return entered.includes(pattern.rule) || canFail(bodyOf(pattern.rule), [...entered, pattern.rule]);
    default:
      return true;
  }
}

export function makesNodes(pattern: Pattern, seen: Set<Rule> = new Set()): boolean {
  if (pattern.kind === "node") return true;
  if (pattern.kind !== "call") return partsOf(pattern).some((part) => makesNodes(part, seen));
  return !seen.has(pattern.rule) && makesNodes(bodyOf(pattern.rule), seen.add(pattern.rule));
}

/** Every rule that can be reached, with the number of calls of it. */
export function countUses(startRules: Iterable<Rule>): Map<Rule, number> {
  const uses = new Map([...startRules].map((rule) => [rule, 1]));
  const visit = (pattern: Pattern): void => {
    if (pattern.kind === "call") uses.set(pattern.rule, (uses.get(pattern.rule) ?? 0) + 1);
    partsOf(pattern).forEach(visit);
  };
  for (const rule of uses.keys()) visit(bodyOf(rule));
  return uses;
}

export function sizeOf(pattern: Pattern): number {
  return partsOf(pattern).reduce((size, part) => size + sizeOf(part), 1);
}

/** Throws if rules can call each other without passing through `nested`, as the stack would then have no bound. */
export function checkCycles(rules: Iterable<Rule>): void {
  const cleared = new Set<Rule>();
  const visit = (pattern: Pattern, path: readonly Rule[]): void => {
    if (pattern.kind === "nested") return;
    for (const part of partsOf(pattern)) visit(part, path);
    if (pattern.kind !== "call" || cleared.has(pattern.rule)) return;
    const { rule } = pattern;
    if (path.includes(rule)) {
      const names = path.slice(path.indexOf(rule)).map(({ name }) => name);
      throw new Error(`These rules form a cycle without nested<>: ${names.join(", ")}`);
    }
    visit(bodyOf(rule), [...path, rule]);
    cleared.add(rule);
  };
  for (const rule of rules) visit(bodyOf(rule), [rule]);
}

/** The codes at which the pattern is sure to succeed. */
function certainCodes(pattern: Pattern): CodeSet {
  if (pattern.kind === "set") return pattern.codes;
  if (pattern.kind === "end") return 1n << BigInt(END);
  return pattern.kind === "choice" ? pattern.items.reduce((codes, item) => codes | certainCodes(item), 0n) : 0n;
}
