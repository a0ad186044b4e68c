# Integers and floats.

struct Number
  include Comparable(Number)
  include Steppable
  alias Primitive = Int::Primitive | Float::Primitive
  enum RoundingMode; TIES_EVEN; TIES_AWAY; TO_ZERO; TO_POSITIVE; TO_NEGATIVE; end

  @[Primitive(:builtin)]
  def self.zero : self; end
  @[Primitive(:builtin)]
  def <=>(other : Number) : Int32?; end
  @[Primitive(:builtin)]
  def - : self; end
  @[Primitive(:builtin)]
  def abs : self; end
  @[Primitive(:builtin)]
  def round(digits = 0) : self; end
  @[Primitive(:builtin)]
  def clone : self; end
  @[Primitive(:builtin)]
  def zero? : Bool; end
  @[Primitive(:builtin)]
  def to_i : Int32; end
  @[Primitive(:builtin)]
  def to_i32 : Int32; end
  @[Primitive(:builtin)]
  def to_i64 : Int64; end
  @[Primitive(:builtin)]
  def to_u8 : UInt8; end
  @[Primitive(:builtin)]
  def to_u32 : UInt32; end
  @[Primitive(:builtin)]
  def to_u64 : UInt64; end
  @[Primitive(:builtin)]
  def to_f : Float64; end
  @[Primitive(:builtin)]
  def to_f32 : Float32; end
  @[Primitive(:builtin)]
  def to_f64 : Float64; end
  @[Primitive(:builtin)]
  def seconds : Time::Span; end
  @[Primitive(:builtin)]
  def milliseconds : Time::Span; end
  @[Primitive(:builtin)]
  def minutes : Time::Span; end
  @[Primitive(:builtin)]
  def hours : Time::Span; end
  @[Primitive(:builtin)]
  def days : Time::Span; end
end

struct Int
  alias Signed = Int8 | Int16 | Int32 | Int64 | Int128
  alias Unsigned = UInt8 | UInt16 | UInt32 | UInt64 | UInt128
  alias Primitive = Signed | Unsigned
  enum BinaryPrefixFormat; IEC; JEDEC; end

  @[Primitive(:builtin)]
  def +(other : Int) : self; end
  @[Primitive(:builtin)]
  def -(other : Int) : self; end
  @[Primitive(:builtin)]
  def *(other : Int) : self; end
  @[Primitive(:builtin)]
  def //(other : Int) : self; end
  @[Primitive(:builtin)]
  def %(other : Int) : self; end
  @[Primitive(:builtin)]
  def **(other : Int) : self; end
  @[Primitive(:builtin)]
  def &+(other : Int) : self; end
  @[Primitive(:builtin)]
  def &-(other : Int) : self; end
  @[Primitive(:builtin)]
  def &*(other : Int) : self; end
  @[Primitive(:builtin)]
  def &(other : Int) : self; end
  @[Primitive(:builtin)]
  def |(other : Int) : self; end
  @[Primitive(:builtin)]
  def ^(other : Int) : self; end
  @[Primitive(:builtin)]
  def <<(count : Int) : self; end
  @[Primitive(:builtin)]
  def >>(count : Int) : self; end
  @[Primitive(:builtin)]
  def +(other : Float64) : Float64; end
  @[Primitive(:builtin)]
  def -(other : Float64) : Float64; end
  @[Primitive(:builtin)]
  def *(other : Float64) : Float64; end
  @[Primitive(:builtin)]
  def /(other : Int | Float64) : Float64; end
  @[Primitive(:builtin)]
  def <=>(other : Int) : Int32; end
  @[Primitive(:builtin)]
  def even? : Bool; end
  @[Primitive(:builtin)]
  def odd? : Bool; end
  @[Primitive(:builtin)]
  def succ : self; end
  @[Primitive(:builtin)]
  def pred : self; end
  @[Primitive(:builtin)]
  def chr : Char; end
  def times(&) : Nil; while even?; yield self; end; end
  def upto(to, &) : Nil; times { |value| yield value }; end
  def downto(to, &) : Nil; times { |value| yield value }; end
end

struct Int8; MIN = -128_i8; MAX = 127_i8; end
struct Int16; MIN = -32768_i16; MAX = 32767_i16; end
struct Int32; MIN = -2147483648_i32; MAX = 2147483647_i32; end
struct Int64; MIN = -9223372036854775808_i64; MAX = 9223372036854775807_i64; end
struct Int128; MIN = -170141183460469231731687303715884105728_i128; MAX = 170141183460469231731687303715884105727_i128; end
struct UInt8; MIN = 0_u8; MAX = 255_u8; end
struct UInt16; MIN = 0_u16; MAX = 65535_u16; end
struct UInt32; MIN = 0_u32; MAX = 4294967295_u32; end
struct UInt64; MIN = 0_u64; MAX = 18446744073709551615_u64; end
struct UInt128; MIN = 0_u128; MAX = 340282366920938463463374607431768211455_u128; end

struct Float
  alias Primitive = Float32 | Float64
  @[Primitive(:builtin)]
  def +(other : Number) : self; end
  @[Primitive(:builtin)]
  def -(other : Number) : self; end
  @[Primitive(:builtin)]
  def *(other : Number) : self; end
  @[Primitive(:builtin)]
  def **(other : Number) : self; end
  @[Primitive(:builtin)]
  def floor : self; end
  @[Primitive(:builtin)]
  def ceil : self; end
end

struct Float32
  NAN = 0_f32 / 0_f32; INFINITY = 1_f32 / 0_f32; MIN = -3.40282347e+38_f32; MAX = 3.40282347e+38_f32
  EPSILON = 1.19209290e-07_f32; MIN_POSITIVE = 1.17549435e-38_f32; DIGITS = 6; RADIX = 2; MANT_DIGITS = 24
  @[Primitive(:builtin)]
  def /(other : Int | Float32) : Float32; end
end

struct Float64
  NAN = 0.0 / 0.0; INFINITY = 1.0 / 0.0; MIN = -1.7976931348623157e+308; MAX = 1.7976931348623157e+308
  EPSILON = 2.2204460492503131e-16; MIN_POSITIVE = 2.2250738585072014e-308; DIGITS = 15; RADIX = 2; MANT_DIGITS = 53
  @[Primitive(:builtin)]
  def /(other : Number) : Float64; end
end

module Math
  extend self
  PI = 3.141592653589793; TAU = 6.283185307179586; E = 2.718281828459045
  @[Primitive(:builtin)]
  def sqrt(value : Int | Float64) : Float64; end
end

module Random
  module Secure; extend Random; end
  class PCG32; include Random; end
end
