// What the parser says of text that is not Crystal, and its limits.
import { describe, expect, test } from "vitest";
import { SourceError } from "../../src/diagnostics/finding.js";
import { NESTING_LIMIT } from "../../src/syntax/parse/matcher.js";
import { parseSource } from "../../src/syntax/parse.js";

const parse = (text, options = {}) => parseSource({ file: "test.cr", text }, options);

function errorOf(text, options = {}) {
  try {
    parse(text, options);
  } catch (error) {
    if (error instanceof SourceError) return error;
    throw error;
  }
  throw new Error("The text was accepted");
}

// `‸` marks where the error starts, and `⁁` where its note does.
test.each([
  ["1 + ‸)", "Expected an expression, but found ')'"],
  ['{"a"‸:1}', "space after the colon"],
  ["1 ‸2", "Expected a line break or ';', but found '2'"],
  ["a\n‸end", "Expected the end of the text, but found 'end'"],
  ["run⁁(1, 2‸", "Expected ')', but found the end of the text"],
  ["a = ⁁[1 ‸2]", "Expected ']'"],
  ["⁁class A\n  if b\n  end\n‸", "Expected 'end'"],
  ['⁁"abc‸', `Expected '"'`],
  ["⁁{% if a %}1‸", "Expected '{% end %}'"],
  ["⁁macro a\n  ‸if b\nend", "'if' seems to lack its 'end'"],
  ["⁁macro a\nif b\nend‸", "Expected 'end'"],
  ["⁁<<-T\n  a\n‸", "heredoc's name"],
  ["⁁def a\n  if b\nend\n‸def c\nend", "'def' cannot be inside a method"],
  ["⁁def a\n  ‸class B; end\nend", "'class' cannot be inside a method"],
  ["def a ‸b; end", "Expected parameters in brackets"],
  ["def a(b‸: B); end", "Put a space on both sides"],
  ["def a(b, ‸b); end", "'b' appears twice"],
  ["def a(b = 1, ‸c); end", "needs a default value"],
  ["def a(‸*); end", "bare '*'"],
  ["def a(‸self); end", "is a keyword"],
  ["def a=‸(b, c); end", "one value only"],
  ["def ‸nil?; end", "built into the language"],
  ["def a; ‸B = 1; end", "only at the top level"],
  ["macro a(b : ‸B); end", "cannot have a type"],
  ["a ‸+= 1", "has not been assigned yet"],
  ["a = ‸a", "first assigns it"],
  ["1 ‸= 2", "cannot be assigned"],
  ["‸a, b = 1, 2, 3", "3 values to 2 targets"],
  ["a = ‸return", "gives no value"],
  ["a(b: 1, ‸2)", "cannot follow a named one"],
  ["a(&b) ‸{ }", "already has a block"],
  ["case a\nwhen 1, ‸1\nend", "already tested"],
  ["case a\nin ‸1\nend", "'in' takes"],
  ["a ‸while b", "write the loop first"],
  ["‸$name", "no global variables"],
  ["‸[]", "needs a type"],
  ["{1 => 2, ‸a: 3}", "as in the first entry"],
  ["‸256_u8", "does not fit in u8"],
  ["‸017", "0o"],
  ['"a‸\\u{d800}"', "no character with this number"],
  ["‸/(a/", "'(' that is not closed"],
  ["<<-T\n‸ a\n  T", "indented by 2"],
  ["{{ a(‸{{ b }}) }}", "inside other macro code"],
  ["a ‸\u0001", "the character U+0001"],
])("rejects %j", (marked, message) => {
  const error = errorOf(marked.replace(/[‸⁁]/g, ""));
  expect(error.message).toContain(message);
  expect(error.code).toBe("syntax-error");
  expect(error.span.start).toBe(marked.replace("⁁", "").indexOf("‸"));
  expect(error.notes.map(({ span }) => span.start)).toEqual(marked.includes("⁁") ? [marked.indexOf("⁁")] : []);
});

test("knows the place of generated text", () => {
  expect(errorOf("def a; end", { inDef: true }).message).toContain("inside a method");
  expect(errorOf('require "a"', { inType: true }).message).toContain("inside a type");
});

describe.each([
  ["(", ")"],
  ["[", "]"],
  ["{ ", "}"],
  ["a.b(c: ", ")"],
  ["a.each do |b|\n", "\nend"],
  ["if a\n", "\nend"],
  ['"#{', '}"'],
  ["{% begin %}", "{% end %}"],
])("nested %j", (open, close) => {
  const nest = (depth) => `${open.repeat(depth)}1${close.repeat(depth)}`;
  test("parses just below the limit", () => expect(parse(nest(NESTING_LIMIT - 1)).span.start).toBe(0));
  test("is refused far above it", () => expect(errorOf(nest(100_000)).code).toBe("nesting-limit"));
});

test.each([
  ["a sum", `1${" + 1".repeat(5000)}`],
  ["a chain of calls", `a${".b".repeat(5000)}`],
  ["elsif", `if a\n${"elsif b\n".repeat(5000)}end`],
])("%s is not nesting", (_, text) => expect(parse(text).span.end).toBe(text.length));
