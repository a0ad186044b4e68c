// Turns the rules of an Ohm grammar into patterns, making one rule for each set of arguments that is used.
import { type Grammar, pexprs } from "ohm-js";
import { PAIR, WIDE } from "../../src/syntax/parse/alphabet.js";
import { choice, codeRange, type Pattern, partsOf, type Rule, sequence } from "./patterns.js";

/** The fields of ohm-js's expression classes, which its types leave out. */
interface Expression {
  readonly obj: string;
  readonly from: string;
  readonly to: string;
  readonly index: number;
  readonly terms: readonly Expression[];
  readonly factors: readonly Expression[];
  readonly expr: Expression;
  readonly ruleName: string;
  readonly args: readonly Expression[];
}

/** An argument: an expression with the arguments of the rule in which it was written, or a flag's JavaScript. */
type Argument = { readonly expression: Expression; readonly scope: Scope } | string;
type Scope = readonly Argument[];

/** The label of an alternative that makes a node: `Call` for the rule `call_Call`. */
export function labelOf(ruleName: string): string | undefined {
  return /_([A-Z]\w*)$/.exec(ruleName)?.[1];
}

export function lowerGrammar(grammar: Grammar, startRules: readonly string[]): Map<string, Rule> {
  const lowering = new Lowering(grammar);
  return new Map(startRules.map((name) => [name, lowering.rule(name, [])]));
}

/** A rule of at most this many patterns, which calls no other, is written out where it is used. */
const INLINE_SIZE = 7;

class Lowering {
  private readonly rules = new Map<string, Rule>();

  constructor(private readonly grammar: Grammar) {}

  rule(name: string, args: Scope): Rule {
    const key = `${name}<${args.map((argument) => this.keyOf(argument)).join()}>`;
    const known = this.rules.get(key);
    if (known) return known;
    const { formals } = this.grammar.rules[name];
    const scope = args.map((argument, index) => (typeof argument === "string" ? `$${formals[index]}` : argument));
    const rule: Rule = { name: `${name}$${this.rules.size}`, flags: scope.filter(isFlag) };
    this.rules.set(key, rule);
    const body = this.definition(name);
    // A rule of one labelled alternative needs no function of its own for that alternative.
    const sole = body.ruleName?.startsWith(`${name}_`) ? body.ruleName : name;
    const item = this.lower(this.definition(sole), scope);
    const label = labelOf(sole);
    rule.body = label ? { kind: "node", label, item } : item;
    return rule;
  }

  private lower(expression: Expression, scope: Scope): Pattern {
    const inner = (): Pattern => this.lower(expression.expr, scope);
    const all = (parts: readonly Expression[]): Pattern[] => parts.map((part) => this.lower(part, scope));
    if (is(expression, "any")) return { kind: "set", codes: codeRange(0, PAIR) };
    if (is(expression, "end")) return { kind: "end" };
    if (is(expression, "Terminal")) return terminal(expression.obj);
    if (is(expression, "Range")) return range(expression.from, expression.to);
    if (is(expression, "Param")) return this.lowerArgument(scope[expression.index]);
    if (is(expression, "Alt")) return choice(all(expression.terms));
    if (is(expression, "Seq")) return sequence(all(expression.factors));
    if (is(expression, "Star")) return { kind: "repeat", item: inner() };
    if (is(expression, "Plus")) return sequence([inner(), { kind: "repeat", item: inner() }]);
    if (is(expression, "Opt")) return { kind: "optional", item: inner() };
    if (is(expression, "Not")) return { kind: "not", item: inner() };
    if (is(expression, "Lookahead")) return { kind: "ahead", item: inner() };
    if (is(expression, "Apply")) return this.apply(expression.ruleName, this.argumentsOf(expression, scope));
    throw new Error(`Cannot compile the expression ${expression}`);
  }

  private lowerArgument(argument: Argument): Pattern {
    return isFlag(argument) ? { kind: "flag", value: argument } : this.lower(argument.expression, argument.scope);
  }

  private apply(name: string, args: Scope): Pattern {
    if (/^[A-Z]/.test(name)) throw new Error(`The rule ${name} skips spaces by itself, which is not supported`);
    if (name === "need" || name === "closing") {
      return choice([this.lowerArgument(args[0]), { kind: "halt", form: name, text: this.describe(args[0]) }]);
    }
    if (name === "refuse") return { kind: "halt", form: name, text: this.describe(args[0]).slice(1, -1) };
    if (name === "yes" || name === "no") return { kind: "flag", value: String(name === "yes") };
    if (name === "nested") return { kind: "nested", item: this.lowerArgument(args[0]) };
    if (this.definition(name).ruleName === "primitive") return { kind: "primitive", name };
    const rule = this.rule(name, args);
    if (rule.body && rule.flags.length === 0 && inlineSize(rule.body) <= INLINE_SIZE) return rule.body;
    return { kind: "call", rule, flags: args.filter(isFlag) };
  }

  private argumentsOf(application: Expression, scope: Scope): Scope {
    return application.args.map((expression) => {
      if (is(expression, "Param")) return scope[expression.index];
      if (expression.ruleName === "yes" || expression.ruleName === "no") return String(expression.ruleName === "yes");
      return { expression, scope };
    });
  }

  private keyOf(argument: Argument): string {
    if (isFlag(argument)) return "?";
    const { expression, scope } = argument;
    if (!is(expression, "Apply")) return String(expression);
    const args = this.argumentsOf(expression, scope);
    if (args.some(isFlag)) throw new Error(`A flag cannot be passed inside the argument ${expression}`);
    return `${expression.ruleName}<${args.map((inner) => this.keyOf(inner)).join()}>`;
  }

  /** What an error calls an argument: its text, its rule's description, or else that of its own first argument. */
  private describe(argument: Argument | undefined): string {
    if (argument === undefined || isFlag(argument)) throw new Error("A needed rule has no description");
    const { expression, scope } = argument;
    if (is(expression, "Terminal")) return expression.obj === "'" ? `"'"` : `'${expression.obj}'`;
    const { description } = this.grammar.rules[expression.ruleName];
    if (!description && expression.args.length === 0) throw new Error(`The rule ${expression} needs a description`);
    return description ?? this.describe(this.argumentsOf(expression, scope)[0]);
  }

  private definition(name: string): Expression {
    return this.grammar.rules[name].body as unknown as Expression;
  }
}

function is(expression: Expression, name: keyof typeof pexprs): boolean {
  const known: unknown = pexprs[name];
  return typeof known === "function" ? expression instanceof known : expression === known;
}

function isFlag(argument: Argument): argument is string {
  return typeof argument === "string";
}

function inlineSize(pattern: Pattern): number {
  if (pattern.kind === "call" || pattern.kind === "halt") return Number.POSITIVE_INFINITY;
  return partsOf(pattern).reduce((size, part) => size + inlineSize(part), 1);
}

function terminal(text: string): Pattern {
  if (/\P{ASCII}/u.test(text)) throw new Error(`The terminal "${text}" is not ASCII`);
  return text.length === 1 ? range(text, text) : { kind: "text", text };
}

function range(from: string, to: string): Pattern {
  if (from === "\u0080" && to === "\u{10FFFF}") return { kind: "set", codes: codeRange(WIDE, PAIR) };
  if (to.charCodeAt(0) >= WIDE) throw new Error("A range must lie within ASCII, or hold all that is outside it");
  return { kind: "set", codes: codeRange(from.charCodeAt(0), to.charCodeAt(0)) };
}
