// Writes patterns as JavaScript. A rule is a function from a position `p` to the position after its match, or -1.
// Code for a pattern moves `p`, and on failure runs a given statement; whoever tries something else restores the state.
import { END, PAIR } from "../../src/syntax/parse/alphabet.js";
import { ALL_CODES, Analysis, canFail, checkCycles, countUses, makesNodes, sizeOf } from "./analysis.js";
import { bodyOf, type CodeSet, codeRange, codesIn, type Pattern, type Rule } from "./patterns.js";

type PatternOf<Kind extends Pattern["kind"]> = Pattern & { readonly kind: Kind };

/** The text of a module whose default export is a `CompiledGrammar`. */
export function emitModule(startRules: ReadonlyMap<string, Rule>): string {
  return new Emitter().module(startRules);
}

const REST_OF_LINE = codeRange(0, PAIR) & ~(1n << 10n);
/** A choice among more alternatives than this starts with a `switch`. */
const SWITCH_SIZE = 5;
/** A rule of at most this many patterns is written out in place, if it has only one use. */
const INLINE_SIZE = 16;

class Emitter {
  private readonly analysis = new Analysis();
  private readonly rules = new Set<Rule>();
  private readonly sets: CodeSet[] = [];
  private readonly labels: string[] = [];
  private inlined: ReadonlySet<Rule> = new Set();
  /** Labels and variables are named by their depth, so that they are used again and stack frames stay small. */
  private depth = 0;
  /** Of the rule whose code is being written: the variable with its start, and the values of its flags. */
  private rule = { start: "", flags: new Map<string, string>() };

  module(startRules: ReadonlyMap<string, Rule>): string {
    for (const rule of startRules.values()) this.rules.add(rule);
    const uses = countUses(startRules.values());
    checkCycles(uses.keys());
    this.inlined = new Set(
      [...uses.keys()].filter((rule) => uses.get(rule) === 1 && sizeOf(bodyOf(rule)) <= INLINE_SIZE),
    );
    const functions: string[] = [];
    for (const rule of this.rules) functions.push(this.function(rule));
    return `const labels = ${JSON.stringify(this.labels)};
${this.setTables()}
function createMatcher(runtime) {
var text = "", codes = new Uint8Array(0), cells = new Int32Array(0), top = 0, room = 0, tables;
function node(label, start, end, first) {
  if (top === cells.length) cells = runtime.grow(cells);
  cells[top] = label; cells[top + 1] = start; cells[top + 2] = end; cells[top + 3] = first; top += 4;
}
function halt(form, text, position, opened) {
  throw new runtime.Halt(form, text, position, cells, top, opened);
}
${functions.join("\n")}
const startRules = { ${[...startRules].map(([name, rule]) => `${name}: ${rule.name}`).join(", ")} };
return (startRule, input) => {
  ({ text, codes, cells, tables } = input); top = 0; room = input.nestingLimit;
  const end = startRules[startRule](0);
  return { end, cells, root: top - 4 };
};
}
export default { labels, createMatcher };
`;
  }

  private function(rule: Rule): string {
    const body = this.body(rule, rule.flags, "return -1;", ALL_CODES);
    return `function ${rule.name}(${["p", ...rule.flags].join(", ")}) {
${body}return p;
}`;
  }

  private body(rule: Rule, flags: readonly string[], fail: string, known: CodeSet): string {
    const outer = this.rule;
    const start = this.local("start");
    this.rule = { start, flags: new Map(rule.flags.map((name, index) => [name, flags[index]])) };
    const code = this.emit(bodyOf(rule), fail, known);
    this.rule = outer;
    return code.includes(`, ${start})`)
      ? `var ${start} = p;
${code}`
      : code;
  }

  /** `known` holds every code that can be at `p`. */
  private emit(pattern: Pattern, fail: string, known: CodeSet): string {
    this.depth++;
    const code = this.translate(pattern, fail, known);
    this.depth--;
    return code;
  }

  private translate(pattern: Pattern, fail: string, known: CodeSet): string {
    switch (pattern.kind) {
      case "set": {
        const step = pattern.codes & known & (1n << BigInt(PAIR)) ? `p += codes[p] === ${PAIR} ? 2 : 1;\n` : "p++;\n";
        return this.require(pattern.codes, fail, known) + step;
      }
      case "text": {
        const rest = [...pattern.text].map((unit, at) => `codes[p + ${at}] !== ${unit.charCodeAt(0)}`).slice(1);
        const first = this.require(this.analysis.viable(pattern), fail, known);
        return `${first}if (${rest.join(" || ")}) ${fail}\np += ${pattern.text.length};\n`;
      }
      case "end":
        return this.require(1n << BigInt(END), fail, known);
      case "sequence":
        return this.sequence(pattern.items, fail, known);
      case "choice":
        return this.choice(pattern.items, fail, known);
      case "repeat":
        return this.repeat(pattern.item);
      case "optional":
        return this.choice([pattern.item, { kind: "sequence", items: [] }], fail, known);
      case "not":
        if (pattern.item.kind === "set") return this.require(ALL_CODES & ~pattern.item.codes, fail, known);
        return this.attempt(pattern.item, fail, known);
      case "ahead": {
        const saved = this.local("p");
        return `var ${saved} = p;\n${this.emit(pattern.item, fail, known)}p = ${saved};\n`;
      }
      case "nested":
        return `if (--room < 0) halt("too-deep", "", p);\n${this.emit(pattern.item, `{ room++; ${fail} }`, known)}room++;\n`;
      case "node":
        return this.node(pattern, fail, known);
      case "call":
        return this.call(pattern, fail, known);
      case "flag":
        return `if (!${this.flag(pattern.value)}) ${fail}\n`;
      case "primitive":
        return `if ((p = runtime.primitives.${pattern.name}(tables, p)) < 0) ${fail}\n`;
      case "halt":
        return `halt("${pattern.form}", ${JSON.stringify(pattern.text)}, p${pattern.form === "closing" ? `, ${this.rule.start}` : ""});\n`;
    }
  }

  private sequence(items: readonly Pattern[], fail: string, knownAtStart: CodeSet): string {
    let known = knownAtStart;
    return items
      .map((item) => {
        const code = this.emit(item, fail, known);
        if (item.kind !== "not" && item.kind !== "ahead" && item.kind !== "flag") known = ALL_CODES;
        return code;
      })
      .join("");
  }

  private choice(items: readonly Pattern[], fail: string, known: CodeSet): string {
    const done = this.local("done");
    const inTurn = (candidates: readonly Pattern[], codes: CodeSet): string =>
      candidates.map((item) => this.attempt(item, `break ${done};`, codes)).join("");
    const groups = items.length > SWITCH_SIZE ? this.groupByCode(items, known) : [];
    const copies = groups.reduce((count, group) => count + group.items.length, 0);
    if (groups.length === 0 || copies > items.length * 3) return `${done}: {\n${inTurn(items, known)}${fail}\n}\n`;
    const cases = groups.map(({ codes, items }) => {
      const labels = codesIn(codes).map((code) => `case ${code}:`);
      return `${labels.join(" ")}\n${inTurn(items, codes)}break;\n`;
    });
    return `${done}: {\nswitch (codes[p]) {\n${cases.join("")}}\n${fail}\n}\n`;
  }

  /** The codes that leave the same alternatives open, with those alternatives. */
  private groupByCode(items: readonly Pattern[], known: CodeSet): { codes: CodeSet; items: Pattern[] }[] {
    let groups = [{ codes: known, items: [] as Pattern[] }];
    for (const item of items) {
      const viable = this.analysis.viable(item);
      groups = groups
        .flatMap((group) => [
          { codes: group.codes & viable, items: [...group.items, item] },
          { codes: group.codes & ~viable, items: group.items },
        ])
        .filter((group) => group.codes !== 0n);
    }
    return groups.filter((group) => group.items.length > 0);
  }

  /** Runs `succeed` if the pattern matches, and otherwise goes on as if it had not been tried. */
  private attempt(pattern: Pattern, succeed: string, known: CodeSet): string {
    const viable = this.analysis.viable(pattern) & known;
    if (viable === 0n) return "";
    const guard = viable === known ? "" : `if (${this.test(viable)}) `;
    const failed = this.local("failed");
    const code = this.emit(pattern, `break ${failed};`, viable);
    if (!code.includes(`break ${failed};`)) return `${guard}{\n${code}${succeed}\n}\n`;
    const [position, top] = [this.local("p"), this.local("top")];
    const [save, restore] = makesNodes(pattern) ? [`, ${top} = top`, ` top = ${top};`] : ["", ""];
    return `${guard}{\nvar ${position} = p${save};\n${failed}: {\n${code}${succeed}\n}\np = ${position};${restore}\n}\n`;
  }

  private repeat(item: Pattern): string {
    if (item.kind === "set" && item.codes === REST_OF_LINE)
      return `if ((p = text.indexOf("\\n", p)) < 0) p = text.length;\n`;
    if (item.kind === "set") return `while (${this.test(item.codes)}) p++;\n`;
    const loop = this.local("loop");
    return `${loop}: for (;;) {\n${this.attempt(item, `continue ${loop};`, ALL_CODES)}break;\n}\n`;
  }

  private node({ label, item }: PatternOf<"node">, fail: string, known: CodeSet): string {
    if (!this.labels.includes(label)) this.labels.push(label);
    const [start, first] = [this.local("p"), this.local("top")];
    const unlessSingle = label.endsWith("Chain") ? `if (cells[top - 1] !== ${first}) ` : "";
    const add = `${unlessSingle}node(${this.labels.indexOf(label)}, ${start}, p, ${first});\n`;
    return `var ${start} = p, ${first} = top;\n${this.emit(item, fail, known)}${add}`;
  }

  private call(pattern: PatternOf<"call">, fail: string, known: CodeSet): string {
    const flags = pattern.flags.map((value) => this.flag(value));
    if (this.inlined.has(pattern.rule)) return this.body(pattern.rule, flags, fail, known);
    this.rules.add(pattern.rule);
    const call = `p = ${pattern.rule.name}(${["p", ...flags].join(", ")})`;
    if (canFail(pattern))
      return `${this.require(this.analysis.viable(pattern), fail, known)}if ((${call}) < 0) ${fail}\n`;
    const { active } = this.analysis.start(pattern);
    return known & ~active ? `if (${this.test(active)}) ${call};\n` : `${call};\n`;
  }

  private flag(value: string): string {
    return this.rule.flags.get(value) ?? value;
  }

  private require(codes: CodeSet, fail: string, known: CodeSet): string {
    return known & ~codes ? `if (!(${this.test(codes)})) ${fail}\n` : "";
  }

  private test(codes: CodeSet): string {
    const members = codesIn(codes);
    if (members.length === 1) return `codes[p] === ${members[0]}`;
    if (!this.sets.includes(codes)) this.sets.push(codes);
    const index = this.sets.indexOf(codes);
    return `sets${Math.floor(index / 30)}[codes[p]] & ${1 << (index % 30)}`;
  }

  /** Each table holds thirty sets, one bit for each, which keeps its entries small integers. */
  private setTables(): string {
    const tables: string[] = [];
    for (let first = 0; first < this.sets.length; first += 30) {
      const entries = new Array<number>(END + 1).fill(0);
      for (const [bit, codes] of this.sets.slice(first, first + 30).entries()) {
        for (const code of codesIn(codes)) entries[code] |= 1 << bit;
      }
      tables.push(`const sets${tables.length} = new Int32Array([${entries.join()}]);`);
    }
    return tables.join("\n");
  }

  private local(prefix: string): string {
    return `${prefix}${this.depth}`;
  }
}
