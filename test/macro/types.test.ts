import { expect, test } from "vitest";
import { printed } from "../program/helpers.js";
import { evaluated, evaluatedWith, failure } from "./helpers.js";

const TYPES = `
  annotation Tag; end
  annotation Other; end
  module Named; def name; end; end
  @[Tag(1)]
  @[Other]
  @[Tag(2, key: "k")]
  abstract class Shape
    SIDES = 2 + 2
    def area; end
    def draw; end
  end
  class Square < Shape
    include Named
    @[Tag]
    private def area(@[Tag(:unit)] unit); x = 1; x += 1; end
  end
  class Box(T, *U); end
  alias Maybe = Square?`;

test.each([
  ["{Square < Shape, Shape < Shape, Shape >= Square, Square <= Named}", "{true, false, true, true}"],
  ["Square.ancestors[0..1]", "[Named, Shape]"],
  ["{Shape.subclasses, Square.subclasses, Named.includers}", "{[Square], [] of ::NoReturn, [Square]}"],
  ["{Shape.abstract?, Shape.class?, Named.module?, Int32.struct?}", "{true, true, true, false}"],
  ["{Maybe.nilable?, Maybe.union?, Square.nilable?}", "{true, true, false}"],
  ["{Shape.constants, Shape.constant(:SIDES), Shape.constant(:NONE)}", "{[SIDES], 2 + 2, nil}"],
  [
    "{Square.has_method?(:name), Square.overrides?(Shape, :area), Square.overrides?(Shape, :draw)}",
    "{true, true, false}",
  ],
  ["Square.methods.map { |m| {m.name, m.visibility, m.body.expressions.last} }", "[{area, :private, x = x + 1}]"],
  ["Square.methods[0].args[0].annotation(Tag)[0]", ":unit"],
  [
    "{Shape.annotation(Tag)[:key], Shape.annotations.map(&.name), Square.annotation(Tag)}",
    '{"k", [Tag, Tag, Other], nil}',
  ],
  [
    "{Box.type_vars, Box(Nil, Bool, Char).type_vars, Box.name(generic_args: false)}",
    "{[T, U], [Nil, Tuple(Bool, Char)], Box}",
  ],
  ["{Tuple(Nil, Bool)[-1], NamedTuple(a: Nil).keys, NamedTuple(a: Nil)[:a]}", "{Bool, [a], Nil}"],
  ['{parse_type("Square | Nil").resolve, parse_type("Circle").resolve?}', "{(Square | Nil), nil}"],
  ["{sizeof(Int64), alignof(Int16)}", "{8, 2}"],
])("%s is %s", (expression, expected) => {
  expect(evaluated(expression, TYPES)).toBe(expected);
});

test.each([
  ["Square.instance_vars", "variables-too-early"],
  ["Square.annotation(Shape)", "macro-method-arguments"],
  ["Square.size", "invalid-macro-value"],
  ["sizeof(Named)", "invalid-macro-value"],
])("%s is refused", (expression, code) => {
  expect(failure(expression, TYPES).code).toBe(code);
});

test("a global name finds what is private to the file", () => {
  expect(printed("private class A; end\nclass ::A::B; end\n{% p ::A::B, A.private? %}")).toEqual(["A::B", "true"]);
});

test.each([
  [
    "a.b(1, c: 2) { |d| d }",
    "{x.receiver, x.name, x.args, x.named_args[0].value, x.block.args}",
    "{a, b, [1], 2, [d]}",
  ],
  ["(a unless b)", "x.expressions[0].else", "a"],
  ["name : String? = nil", "{x.var, x.type.class_name, x.value.nil?}", '{name, "Union", true}'],
  ["a && b", "{x.is_a?(BinaryOp), x.is_a?(Or | And), x.is_a?(String)}", "{true, true, false}"],
  ["struct Pair(A, *B); end", "{x.kind, x.name, x.name(generic_args: false)}", "{struct, Pair(A, *B), Pair}"],
  ["1 + 22", "{x.line_number, x.column_number, x.end_column_number, x.id.line_number}", "{4, 7, 12, nil}"],
])("given %s, %s is %s", (argument, expression, expected) => {
  expect(evaluatedWith(argument, expression)).toBe(expected);
});
