import { describe, expect, test } from "vitest";
import { shown } from "./helpers.js";

const pets = "abstract class Pet; end; class Dog < Pet; end; class Cat < Pet; end; class Fish < Pet; end; ";
const either = "def either(a, b); 1 == 2 ? a : b; end; ";

function table(cases) {
  test.each(cases)("%s", async (_, source, ...expected) => {
    expect(await shown(source)).toEqual(expected);
  });
}

describe("literals", () =>
  table([
    ["numbers keep their kind", "show({1_u8, 2.0, 'c'})", "Tuple(UInt8, Float64, Char)"],
    ["an array joins its elements", "show [1, nil]", "Array(Int32 | Nil)"],
    ["siblings become their parent", `${pets}show [Dog.new, Cat.new]`, "Array(Pet)"],
    ["a hash", 'show({"a" => 1.5})', "Hash(String, Float64)"],
    ["a named collection", "class Bag(T); def <<(x : T); end; end; show Bag{'a'}", "Bag(Char)"],
    ["a recursive alias", "alias Tree = Int32 | Array(Tree); show([] of Tree)", "Array(Tree)"],
    ["tuples are indexed by literals", "t = {1, 'a', :b}; show t[-1]; show t[..1]", "Symbol", "Tuple(Int32, Char)"],
    ["so are named tuples", "t = {a: 1}; show t[:a]; show t[:b]?", "Int32", "Nil"],
    ["a proc", "f = ->(x : Int32) { 'a' }; show f; show f.call(1)", "Proc(Int32, Char)", "Char"],
    ["a pointer to a method", "def f(x); [x]; end; show ->f(Char)", "Proc(Char, Array(Char))"],
    ["typeof", "show typeof(1, 'a')", "(Char | Int32).class"],
  ]));

describe("variables", () =>
  table([
    ["follow assignments", "x = 1; x = 'a'; show x", "Char"],
    ["join after branches", "x = 1; x = 'a' if 1 == 2; show x", "(Char | Int32)"],
    ["are nil where never assigned", "if 1 == 2; x = 1; end; show x", "(Int32 | Nil)"],
    ["grow in loops", "x = 1; y = 1; while 1 == 2; y = x; x = 'a'; end; show y", "(Char | Int32)"],
    ["grow in blocks", "def go; yield; end; x = 1; go { x = 'a' }; show x", "(Char | Int32)"],
    ["are hidden by block parameters", "def go; yield 'a'; end; x = 1; go { |x| x = :b }; show x", "Int32"],
    ["leave an endless loop by its breaks", "x = 1; while true; x = 'a'; break; end; show x", "Char"],
    ["do not take a break into the next round", "x = 1; 2.times { show x; if 1 == 2; x = 'a'; break; end }", "Int32"],
    ["may be unassigned in a rescue", "begin; x = 1; rescue; show x; end", "(Int32 | Nil)"],
    ["are unpacked", "a, *b, c = {1, 'x', :y, 2.0}; show b; show c", "Tuple(Char, Symbol)", "Float64"],
    ["cast what they are declared for", "enum E; A; B; end; e : E = :a; e = :b; show e", "E"],
    [
      "of instances",
      "class A; @x = 1; @y : Char?; def f; {@x, @y}; end; end; show A.new.f",
      "Tuple(Int32, Char | Nil)",
    ],
    ["constants", "class A; B = [C]; C = 1; end; show A::B", "Array(Int32)"],
  ]));

describe("narrowing", () =>
  table([
    ["by truth", `${either}x = either(1, nil); x ? show(x) : show(x)`, "Int32", "Nil"],
    ["by is_a?", `${either}x = either(1, 'a'); show x unless x.is_a?(Int32)`, "Char"],
    ["by return", `${either}def f(x); return if x.nil?; show x; end; f either(1, nil)`, "Int32"],
    ["by raise", `${either}x = either(1, nil); x || raise "none"; show x`, "Int32"],
    ["by ||=", `${either}x = either(1, nil); x ||= 'a'; show x`, "(Char | Int32)"],
    ["by &&=", `${either}x = either(1, nil); x &&= show(x)`, "Int32"],
    ["of an assignment", `${either}if x = either(1, nil); show x; end`, "Int32"],
    ["to a subclass", `${pets + either}x = either(Dog.new, Cat.new); show x if x.is_a?(Dog)`, "Dog"],
    ["to several", `${pets + either}case x = either(Dog.new, Cat.new); when Dog, Fish; show x; end`, "Dog", "Fish"],
    ["by responds_to?", `${either}class A; def f; end; end; x = either(A.new, 1); show x if x.responds_to?(:f)`, "A"],
    ["of a tuple's elements", `${either}x = either(1, nil); case {x, 1}; when {Int32, _}; show x; end`, "Int32"],
    ["to nothing", "x = 1; show x if x.is_a?(Char); x.is_a?(Char) && x == 1 && show(x)"],
    ["by casts", `${either}x = either(1, 'a'); show x.as(Char); show x.as?(Int32)`, "Char", "(Int32 | Nil)"],
  ]));

describe("calls", () =>
  table([
    [
      "choose by restriction",
      "def f(x); :any; end; def f(x : Int); 'i'; end; show f(1); show f(nil)",
      "Char",
      "Symbol",
    ],
    ["choose by block", "def f; 1; end; def f; yield; end; show f; show(f { 'a' })", "Int32", "Char"],
    ["choose by name", "def f(*, a); 1; end; def f(*, b); 'b'; end; show f(b: 1)", "Char"],
    [
      "split a union",
      `${either}def f(x : Int32); :i; end; def f(x : Char); 1.0; end; show f(either(1, 'a'))`,
      "(Float64 | Symbol)",
    ],
    ["fit an alias loosely", "alias List = Array(Int32 | Char); def f(x : List); x; end; show f([1])", "Array(Int32)"],
    ["cast literals", "enum E; A; end; def f(e : E, n : Int64); {e, n}; end; show f(:a, 1)", "Tuple(E, Int64)"],
    [
      "fill defaults and splats",
      "def f(a, b = a, *c, **d); {b, c, d}; end; show f(1, z: 'z')",
      "Tuple(Int32, Tuple(), NamedTuple(z: Char))",
    ],
    ["spread splats", "def f(a, b, c); c; end; show f(*{1, 2}, **{c: 'c'})", "Char"],
    [
      "bind free variables",
      "def f(x : Array(T), y : U?) forall T, U; {T, U}; end; show f([1], 'a')",
      "Tuple(Int32.class, Char.class)",
    ],
    [
      "infer a generic's arguments",
      "class A(T); def initialize(@x : T); end; end; class B(T) < A(T); end; show B.new(1)",
      "B(Int32)",
    ],
    ["infer them from a block", "class A(T); def initialize(&@f : -> T); end; end; show(A.new { 'a' })", "A(Char)"],
    [
      "prefer a written new",
      "class A; def initialize(x); end; def self.new(x : Char); 1; end; end; show A.new('a')",
      "Int32",
    ],
    [
      "make an enum from its value",
      "enum E : Int16; A; def self.new(n : Int); new(1_i16); end; end; show E.new(1)",
      "E",
    ],
    [
      "dispatch to subclasses",
      `${pets + either}class Pet; def f; 1; end; end; class Fish; def f; 'f'; end; end; show either(Dog.new, Cat.new).f`,
      "(Char | Int32)",
    ],
    [
      "dispatch to includers",
      "module M; end; class A; include M; def f; 1; end; end; class B; include M; def f; 'b'; end; end; show A.new.as(M).f",
      "(Char | Int32)",
    ],
    [
      "go to super with the parameters",
      "class A; def f(x); [x]; end; end; class B < A; def f(x); super; end; end; show B.new.f(1)",
      "Array(Int32)",
    ],
    ["go to previous_def", "def f; 1; end; def f; {previous_def}; end; show f", "Tuple(Int32)"],
    ["give what the body gives, not what it declares", "def f : Int32 | Char; 1; end; show f", "Int32"],
    ["on a typedef", "lib L; type H = Void*; fun f : H; end; show L.f.address", "UInt64"],
    [
      "do not make up nil in a recursion",
      "def f(n); return 1 if n == 0; if n == 1; x = f(0); else x = f(1); end; show x; x; end; f 2",
      "Int32",
    ],
    ["of a lib", "lib L; fun f(x : Int32) : UInt8; end; show L.f(1)", "UInt8"],
    [
      "settle recursion",
      "def a(n); n == 0 ? 1 : b(n); end; def b(n); n == 0 ? 'b' : a(n); end; a(1); show b(1)",
      "(Char | Int32)",
    ],
  ]));

describe("blocks", () =>
  table([
    ["get every yield", "def f; yield 1; yield 'a'; end; f { |x| show x }", "(Char | Int32)"],
    ["give their value", "def f; [yield]; end; show(f { 'a' })", "Array(Char)"],
    ["give next and break", "def f; yield; end; show(f { next 1 if 1 == 2; break 'a' })", "(Char | Int32)"],
    ["return from the method", "def f; yield; 1; end; def g; f { return 'a' }; end; show g", "(Char | Int32)"],
    ["unpack tuples", "def f; yield({1, {'a', :b}}); end; f { |a, (b, c)| show c }", "Symbol"],
    ["keep their value under a signature", "def f(& : Int32 ->); yield 1; end; show(f { 'a' })", "Char"],
    [
      "may be a proc that fits in part",
      "def f(&b : -> Int64); 1; end; def g; 1 > 0 ? 1 : 1_i64; end; show f(&->g)",
      "Int32",
    ],
    [
      "that are captured stop wrapping their own result",
      `def w(&b : -> U) forall U; [b.call]; end; def g(n); return [""] if n == 0; w { n == 1 ? "a" : g(n - 1) }; end; show g(2)`,
      "(Array(Array(Array(String) | String) | Array(String) | String) | Array(String))",
    ],
    ["are captured", "def f(&b : Int32 -> U) forall U; b; end; show(f { |x| 'a' })", "Proc(Int32, Char)"],
    ["are passed on", "def f; yield 1; end; def g(&b : Int32 -> Char); f(&b); end; show(g { 'a' })", "Char"],
    ["run with another self", "class A; def a; 'a'; end; end; def f; with A.new yield; end; f { show a }", "Char"],
    ["go through the library", "class A; def a; 'a'; end; end; show [A.new].map(&.a)", "Array(Char)"],
  ]));

describe("what is declared", () =>
  table([
    [
      "outside a type is seen in its body",
      "macro run(&b); {{ b.body }}; end; x = 1; module M; if x; run { y = {x} }; end; z = 'a'; end; run { show({x, z}) }",
      "Tuple(Int32, Char)",
    ],
    [
      "private to a file can be called on self",
      "def g; 1; end; private def f; self.g; end; private def e; self.f; end; show e",
      "Int32",
    ],
    [
      "by a macro in one branch is no variable in the other",
      "macro run(&b); {{ b.body }}; end; def name; 'a'; end; def f(c); if c; run { name = 1 }; else; run { show name }; end; end; f(true)",
      "Char",
    ],
    [
      "for a block may be less than a dead yield gives",
      "def f(v, & : -> Bool); v.nil? || yield v; end; show(f(nil) { |v| v.blank? })",
      "Bool",
    ],
    [
      "is the type of a recursive call",
      "def m(n) : Int32 | String | Nil; n > 0 ? m(n - 1) : 1; end; show m(1)",
      "(Int32 | String | Nil)",
    ],
    [
      "in a block's unpacked names hides a variable",
      "def f; yield({1, 2}); end; a = 'a'; f { |(a, b)| a }; show a",
      "Char",
    ],
    [
      "by an alias may hold the alias",
      "class B(T); def f; T; end; end; alias R = B(R | Int32); def g(x : R); 1; end; show g(R.new)",
      "Int32",
    ],
  ]));
