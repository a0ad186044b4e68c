import { expect, test } from "vitest";
import { withPreview } from "./helpers.js";

const { result } = withPreview("expressions");

async function ask(question: string, argument: string) {
  const { output, diagnostics } = await result(`macro m(node)\n{% puts node.${question} %}\nend\nm(${argument})`);
  expect(diagnostics).toEqual([]);
  return output.trimEnd();
}

test.each([
  ["1", "[1]"],
  ["[1, 2]", "[[1, 2]]"],
  ["(1; 2)", "[1, 2]"],
  ['"a#{b}"', '["a", b]'],
])("the expressions of %s are %s", async (node, list) => expect(await ask("expressions", node)).toBe(list));

test.each([
  ["def f; end", 0],
  ['def f; "a#{b}c"; end', 1],
  ["class A; 1; 2; end", 2],
  ["module A; 1; end", 1],
  ["enum A; B; C; D; end", 3],
  ["while a; 1; 2; end", 2],
  ["-> { 1 }", 1],
  ["macro n\n  a\nend", 1],
])("the body of %s has %i", async (node, size) => expect(await ask("body_expressions.size", node)).toBe(String(size)));

test("body is as before, and changing the list leaves it alone", async () => {
  expect(await ask("body.class_name", "def f; 1; end")).toBe("NumberLiteral");
  const source = "macro m(&block)\n{% block.body_expressions << 3; puts block.body_expressions %}\nend\nm { 1; 2 }";
  expect((await result(source)).output).toBe("[1, 2]\n");
});

test("a node with no body has no body_expressions", async () => {
  expect((await result("{{1.body_expressions}}")).diagnostics).toMatchObject([{ code: "unknown-macro-method" }]);
});
