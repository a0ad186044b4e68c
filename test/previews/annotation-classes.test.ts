import { expect, test } from "vitest";
import { hasCompiler } from "../support/programs.js";
import { withPreview } from "./helpers.js";

const { code, errors, result, runProgram } = withPreview("annotation-classes");

test.skipIf(!hasCompiler)("annotations are found by a module, and built far from where they stand", async () => {
  expect(await runProgram()).toEqual(["Below true", "OneOf true", "false", "true"]);
});

const tag = `enum Tone; Soft; end
annotation Tag
  @rank : Int64
  def initialize(@name : String, @rank = 0, *, @tone : Tone = :soft, @also : Array(String)? = nil); end
  def initialize(*, @id : Int32); @name = ""; @rank = 0; @tone = :soft; end
end
`;
const use = (args: string) => errors(`${tag}@[Tag${args}]\nclass Thing; end`);

test.each(['("a")', '("a", 2, tone: :soft)', "(id: 1)", '(name: "a", also: ["b"])', "(NAME, also: nil)"])(
  "%s is accepted",
  async (args) => expect(await use(args)).toEqual([]),
);

test.each([
  ["", "7:1 @[Tag] lacks 'name'."],
  ["(1)", "7:7 @[Tag] needs String for 'name', not 1."],
  ['("a", "b")', `7:12 @[Tag] needs Int64 for 'rank', not "b".`],
  ['("a", 1, 2)', "7:15 @[Tag] takes at most 2 by position; this is one too many."],
  ['("a", tone: :loud)', "7:12 @[Tag] needs Tone for 'tone', not :loud."],
  ['("a", also: [1])', "7:12 @[Tag] needs (Array(String) | Nil) for 'also', not [1]."],
  ['("a", name: "b")', "7:12 @[Tag] is given 'name' twice."],
  ['("a", rnak: 1)', "7:12 @[Tag] has no field 'rnak'. Did you mean 'rank'?"],
  ['(id: "1")', `7:7 @[Tag] needs Int32 for 'id', not "1".`],
])("%j is refused", async (args, error) => expect(await use(args)).toEqual([error]));

test("a subclass is an annotation too, with the constructor that it inherits", async () => {
  const source = `@[Annotation]
abstract class Rule; def initialize(@size : Int32); end; end
class Min < Rule; end
class Max < Rule; end
@[Min(1)]
@[Max(size: 2)]
@[Min(3)]
class Thing; end
{% puts Thing.annotations(Rule).map(&.name), Thing.annotation(Rule)[0], Thing.annotation(Max).named_args %}`;
  expect((await result(source)).output).toBe("[Min, Max, Min]\n3\n{size: 2}\n");
  expect(await errors(`${source}\n@[Rule(1)]\ndef f; end`)).toEqual(["10:1 Rule is abstract, so it cannot be built."]);
});

test("a class inherits the constructor of a generic one, and one with only a factory may be written bare", async () => {
  const source = `class Bound(T); def initialize(@size : Int32); end; end
@[Annotation]
class Min < Bound(Int32); end
@[Annotation]
class Mark; def self.new(text : String); new; end; end
@[Min(1)]
@[Mark]
@[Mark("a")]
class Thing; end`;
  expect(await errors(source)).toEqual([]);
  expect(await errors(source.replace("Min(1)", "Min"))).toEqual(["6:1 @[Min] lacks 'size'."]);
});

test("a plain annotation stays as it is, and cannot be built", async () => {
  const source = "annotation Note\nend\n\n@[Note(1)]\nclass Thing\nend\n";
  expect(await code(source)).toBe(source);
  expect(await errors(`${source}{{Thing.annotation(Note).build}}`)).toEqual([
    expect.stringContaining("plain annotation"),
  ]);
});

test("a class without the mark is no annotation", async () => {
  expect(await errors("class Note; end\n@[Note]\nclass Thing; end")).toEqual([
    expect.stringContaining("not an annotation"),
  ]);
});

test("a macro may define and apply one", async () => {
  const source = "macro m\nannotation Tag\ndef initialize(@a : Int32)\nend\nend\n@[Tag(1)]\nclass Thing\nend\nend\nm";
  expect((await code(source)).match(/class \w+|@\[|annotation/g)).toEqual(["class Tag", "class Thing"]);
});
