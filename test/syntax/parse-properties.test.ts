// Seeded properties of the parser, and the compiled grammar held against ohm-js's own matcher.
import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createInterpreter } from "../../grammar/interpreter.js";
import { SourceError } from "../../src/diagnostics/finding.js";
import { mapChildren } from "../../src/syntax/children.js";
import { nodesEqual } from "../../src/syntax/equal.js";
import { ConcreteTree } from "../../src/syntax/parse/concrete-tree.js";
import grammar from "../../src/syntax/parse/crystal.generated.js";
import { createMatcher, Halt } from "../../src/syntax/parse/matcher.js";
import { Tables } from "../../src/syntax/parse/primitives.js";
import { parseSource } from "../../src/syntax/parse.js";
import { print } from "../../src/syntax/print.js";
import { samples } from "./samples.js";

const seed = 20_251;
const parse = (text) => parseSource({ file: "test.cr", text });
const sample = fc.constantFrom(...samples.map(({ source }) => source));

const mutated = fc
  .tuple(sample, sample, fc.nat(), fc.nat(), fc.nat(4), fc.nat(4), fc.boolean())
  .map(([text, donor, at, from, removed, added, isCut]) => {
    const [place, start] = [at % text.length, from % donor.length];
    return text.slice(0, place) + (isCut ? "" : donor.slice(start, start + added) + text.slice(place + removed));
  });

/** Each `@` in a form is filled with a smaller expression. */
const forms = [
  ...["+", "*", "**", "==", "<", "<<", "|", "&&", "||"].map((operator) => `@ ${operator} @`),
  ...[
    "!(@)",
    "(@..@)",
    "(@ ? @ : @)",
    "[@, @]",
    "{ @, @ }",
    "{ @ => @ }",
    "{key: @}",
    '"a#{[@]}"',
    "(@).size",
    "(@)[@]",
  ],
  ...["run(@, key: @)", "(run 1, @)", "each { |item| item; @ }", "map(&.add(@))", "(box.size = @)", "(@).as(A | B)"],
  ...["if @\n@\nelse\n@\nend", "while @\n@\nend", "case @\nwhen A\n@\nend", "->(item : A) { @ }"],
];
const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom("1", "2.5", "nil", ":a", "'b'", '"c"', "name", "self", "(A::B)", "(/d/i)"),
    { weight: 3, arbitrary: tie("compound") },
  ),
  compound: fc
    .tuple(fc.constantFrom(...forms), fc.array(tie("expression"), { minLength: 3, maxLength: 3 }))
    .map(([form, parts]) => parts.reduce((text, part) => text.replace("@", () => part), form)),
}));

/** Printing adds brackets around operands. */
function withoutBrackets(node) {
  const isBracket = node.kind === "Expressions" && node.keyword === "paren" && node.expressions.length === 1;
  return isBracket ? withoutBrackets(node.expressions[0]) : mapChildren(node, withoutBrackets);
}

test("printing and parsing again gives the same tree", () => {
  const property = fc.property(expression, (source) => {
    const tree = parse(source);
    expect(nodesEqual(withoutBrackets(parse(print(tree))), withoutBrackets(tree)), print(tree)).toBe(true);
  });
  fc.assert(property, { seed, numRuns: 500 });
});

test("a cut or mutated source gives a tree, or an error within the text", () => {
  const property = fc.property(mutated, (text) => {
    try {
      parse(text);
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      expect(error.span.start).toBeGreaterThanOrEqual(0);
      expect(error.span.start).toBeLessThanOrEqual(text.length);
    }
  });
  fc.assert(property, { seed, numRuns: 10_000 });
});

describe("the compiled grammar and ohm-js", async () => {
  const interpreter = await createInterpreter();
  const match = createMatcher(grammar);

  /** The concrete tree, or the position of the error. */
  function compiled(text) {
    try {
      const { cells, root } = match("program", new Tables(text));
      const tree = new ConcreteTree({ file: "", text }, cells, grammar.labels);
      const outline = (part) => ({
        label: tree.label(part),
        start: tree.start(part),
        end: tree.end(part),
        children: tree.children(part).map(outline),
      });
      return outline(root);
    } catch (error) {
      if (error instanceof Halt) return error.position;
      throw error;
    }
  }

  function agree(text) {
    const result = interpreter.match(text);
    expect(compiled(text), text).toEqual(typeof result === "number" ? result : interpreter.outline(result));
  }

  test("agree on the samples, which use every label", () => {
    const labelsIn = (node) => [node.label, ...node.children.flatMap(labelsIn)];
    const used = new Set(samples.flatMap(({ source }) => labelsIn(compiled(source))));
    // A first match takes no name as a local variable.
    expect(grammar.labels.filter((label) => !used.has(label))).toEqual(["LocalName"]);
    for (const { source } of samples) agree(source);
  });

  test("agree on mutated samples, and on where they go wrong", () => {
    fc.assert(fc.property(mutated, agree), { seed, numRuns: 400 });
  });

  test("agree on the built-in prelude", () => {
    const names = readdirSync("src/prelude", { recursive: true }).filter((name) => name.endsWith(".cr"));
    expect(names).not.toEqual([]);
    for (const name of names) agree(readFileSync(`src/prelude/${name}`, "utf8"));
  });
});
