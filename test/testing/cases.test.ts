import { describe, expect, test } from "vitest";
import { nodePlatform } from "../../src/host/node-platform.js";
import { createSession } from "../../src/session/session.js";
import { compareSnapshot, portable } from "../../src/testing/snapshots.js";
import { scratch } from "../support/scratch.js";

const shard = `NAMES = [] of Nil
macro no(why)
  {% raise why %}
end
macro careful
  {% warning "mind the gap" %}
end
macro broken
  {{ 1.nothing }}
end
macro once(name)
  {% raise "taken" if NAMES.includes?(name) %}
  {% NAMES << name %}
end
macro finished
  {% raise "too many names" if NAMES.size > 1 %}
end
`;

/** The problems of each case, which starts on line 2, after the shard is required. */
async function problemsOf(...cases: string[]) {
  const files = cases.map((text, index) => [
    `${index}.cr`,
    text.startsWith("require") ? text : `require "./shard"\n${text}`,
  ]);
  const cwd = scratch({ "shard.cr": shard, ...Object.fromEntries(files) });
  const session = createSession(nodePlatform, { cwd, stdlib: "builtin" }, false);
  const results = await session.test(
    files.map(([name]) => name),
    false,
  );
  return results.map(({ problems }) => problems.map(({ line, message }) => `${line}: ${message}`));
}

describe("expectations", () => {
  test.each([
    'no "too big" # error: too big',
    'no "one\\n  \\e[31mtwo\\e[0m" #error: one two',
    'careful; no "x" # warning: the gap # error: x',
    'no "tr\u00e8s" # error: tre\u0300s',
    "broken # error: nothing",
    'puts "# error: only text"\nputs <<-T\n  # error: here too\n  T',
    "def oops( # error:",
    'class A\n  no 1, 2 # error: takes 1\n  macro finished\n    {% raise "only follows" %}\n  end\nend',
    'class A\n  no "x" # error: x\nend\nclass B\n  macro finished\n    no "apart" # error: apart\n  end\nend',
    'class A\n  no "x" # error: x\n  macro finished\n    no "only follows"\n  end\nend',
    'require "./shard" # error: too many\nonce :a\nonce :b',
  ])("%j passes", async (text) => {
    expect(await problemsOf(text)).toEqual([[]]);
  });

  test.each([
    ["1 # error: a", ['2: Expected an error with "a", but there is none.']],
    [
      'class A\n  no "x" # error: x\nend\nA.new.b # error: b',
      [expect.stringMatching(/^5: .* none\. .* a case of its own\.$/)],
    ],
    ['no "a"', ["2: Unexpected error: a"]],
    ["careful", ["2: Unexpected warning: mind the gap"]],
    ['1 # error: a\nno "a"', ['2: Expected an error with "a", but it is on line 3.', "3: Unexpected error: a"]],
    ['no "b" # error: a', [expect.stringContaining("says something else"), "2: Unexpected error: b"]],
    ['no "a" # warning: a', [expect.stringContaining("Expected a warning"), "2: Unexpected error: a"]],
  ])("%j fails", async (text, problems) => {
    expect(await problemsOf(text)).toEqual([problems]);
  });

  test("no case sees what another declared or changed", async () => {
    const first = "once :a\nclass Mine; end";
    const second = 'once :a\n{% raise "seen" if @top_level.has_constant?("Mine") %}';
    expect(await problemsOf(first, second, first)).toEqual([[], [], []]);
  });
});

describe("a snapshot", () => {
  const differs = (snapshot: string, expansion: string) =>
    compareSnapshot("a.cr", snapshot, expansion, {}) !== undefined;

  test.each([
    ["# A comment.\nfoo 1,\n  2\n\n\nbar { |x| x }", "foo(1, 2)\nbar do |x|\n  x\nend"],
    ["a = {b: 1,\n c: [\n1,\n]}.size()", "a = {b: 1, c: [1]}.size"],
    ["puts <<-T\n  a\n  T", 'puts "a"'],
    ["__temp_9 = 1; kept = __temp_9", "__temp_a_1 = 1; __temp_b_2 = __temp_a_1"],
  ])("%j is the same program", (snapshot, expansion) => {
    expect(differs(snapshot, expansion)).toBe(false);
  });

  test.each([
    ['"a  b"', '"a b"'],
    ["9007199254740993", "9007199254740992"],
    ["def f(x : T) forall T; end", "def f(x : T); end"],
    ["private def f; end", "def f; end"],
    ["(1 + 2) * 3", "1 + 2 * 3"],
    ["__temp_1 = 1; __temp_1 = 2", "__temp_1 = 1; __temp_2 = 2"],
    ["x = 1; x = 2", "x = 1; __temp_1 = 2"],
    ["def f(", "def f; end"],
  ])("%j is not", (snapshot, expansion) => {
    expect(differs(snapshot, expansion)).toBe(true);
  });

  test("holds no path of the checkout", () => {
    expect(portable('f("/p/spec/a.cr", "/p", "at /p/b.cr", "/x/p/c", "/pq")', "/p")).toBe(
      'f("spec/a.cr", ".", "at b.cr", "/x/p/c", "/pq")',
    );
  });
});
