import { describe, expect, test } from "vitest";
import { evaluated, failure } from "./helpers.js";

test.each([
  ['"a😀b".size', "3"],
  ['"a😀b"[1..1]', '"😀"'],
  ['"abc"[-2..]', '"bc"'],
  ['"abc"[3..]', '""'],
  ['"😀" > "\\uFFFD"', "true"],
  ['"HTTPServer2Go_On".underscore', '"http_server2_go_on"'],
  ['"ÉcoleÉté".underscore', '"école_été"'],
  ['"_big__red_fox".camelcase', '"_bigRedFox"'],
  ['"Big_fox".camelcase(lower: true)', '"bigFox"'],
  ['"one TWO  three".titleize', '"One Two  three"'],
  ['"ǆEM".capitalize', '"ǅem"'],
  ['"ΟΔΟΣ".downcase', '"οδοσ"'],
  ['"abcd".tr("abc", "xy")', '"xyyd"'],
  ['"a1b2".tr("a-z", "")', '"12"'],
  ['"a\\r\\nb\\n".lines', '["a", "b"] of ::String'],
  ['" a \\t b ".split', '["a", "b"] of ::String'],
  ['"a\\n\\n".chomp', '"a\\n"'],
  ['" -ff ".to_i(16)', "-255"],
  [':big_fox.camelcase + "!"', ':"BigFox!"'],
  ['"a_b".id.upcase', "A_B"],
  ['{"a".id == :a, "a" == :a, ["a"].includes?("a".id)}', "{true, false, false}"],
  ['x = "a"; "#{x} #{x.id}"', '"\\"a\\" a"'],
])("%s is %s", (expression, expected) => {
  expect(evaluated(expression)).toBe(expected);
});

test.each(['"abc"[4..]', '"1_000".to_i', '"9223372036854775808".to_i', '"a" * -1'])("%s is refused", (expression) => {
  expect(failure(expression).code).toBe("invalid-macro-value");
});

describe("regular expressions follow PCRE", () => {
  test.each([
    ["a\\n", "/a$/", true],
    ["a\\n", "/a\\z/", false],
    ["a\\nb", "/^b/", false],
    ["a\\nb", "/^b/m", true],
    ["a\\nb", "/a.b/m", true],
    ["a\\rb", "/a.b/", true],
    ["é", "/\\A\\w\\z/", true],
    ["éa", "/\\ba/", false],
    ["-", "/[^\\W]/", false],
    ["]", "/[]a]/", true],
    ["Ab", "/[[:upper:]][[:lower:]]/", true],
    ["ab", "/a b # comment/x", true],
    ["aB", "/a(?i)b/", true],
    ["AB", "/a(?i:b)/", false],
    ["Ab", "/a(?-i:b)/i", true],
    ["aaa", "/a++a/", false],
    ["abc", "/(?>a|ab)c/", false],
    ["a.{", "/\\Qa.\\E{/", true],
    ["abab", "/(?<x>ab)\\k<x>/", true],
    ["λ", "/\\p{Greek}/", true],
    ["A", "/\\x{41}/", true],
  ])('"%s" =~ %s is %s', (subject, regex, expected) => {
    expect(evaluated(`"${subject}" =~ ${regex}`)).toBe(String(expected));
  });

  test.each([
    ['"a-b".gsub(/(\\w)-(?<last>\\w)/, "\\\\k<last>$1\\\\1")', '"b$1a"'],
    ['"a1".gsub(/(\\d)(x)?/) { |all, groups| groups.size }', '"a3"'],
    ['"ab".gsub(/x*/, "-")', '"-a-b-"'],
    ['"a1b".split(/(\\d)/)', '["a", "1", "b"] of ::String'],
    ['"ab".split(/x*/)', '["a", "b"] of ::String'],
    ['"k=v".match(/(?<key>.)=(.)/).to_a', '[{0, "k=v"}, {"key", "k"}, {2, "v"}]'],
    ['"a b".scan(/\\w/).map(&.[0])', '["a", "b"]'],
  ])("%s is %s", (expression, expected) => {
    expect(evaluated(expression)).toBe(expected);
  });

  test.each([
    ["/(a(?1)?)/", "unsupported-regex", /recursion/],
    ["/a\\Kb/", "unsupported-regex", /\\K/],
    ["/[z-a]/", "invalid-regex", /out of order/],
  ])("%s is refused", (regex, code, message) => {
    expect(failure(`"a" =~ ${regex}`)).toMatchObject({ code, message: expect.stringMatching(message) });
  });
});
