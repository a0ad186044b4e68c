# Arrays, hashes, tuples and the other containers.

class Array(T)
  include Indexable::Mutable(T)
  include Comparable(Array)
  def initialize(initial_capacity : Int = 0); end
  def initialize(size : Int, value : T); end
  def self.new(size : Int, & : Int32 -> T); yield 0; Array(T).new; end
  def sort_by(&) : Array(T); each { |item| yield item }; self; end
  def sort_by!(&) : self; each { |item| yield item }; self; end
  def select!(&) : self; each { |item| yield item }; self; end
  def reject!(&) : self; each { |item| yield item }; self; end
  def sort : Array(T); first <=> first; self; end
  def clone : Array(T); each(&.clone); self; end
  def to_s(io : IO) : Nil; each(&.inspect(io)); end
  def inspect(io : IO) : Nil; to_s(io); end
  def compact; compact_map(&.itself); end
  @[Primitive(:builtin)]
  def <<(value : T) : self; end
  @[Primitive(:builtin)]
  def push(value : T) : self; end
  @[Primitive(:builtin)]
  def unshift(value : T) : self; end
  @[Primitive(:builtin)]
  def concat(other) : self; end
  @[Primitive(:builtin)]
  def clear : self; end
  @[Primitive(:builtin)]
  def +(other : Array(U)) : Array(T | U) forall U; end
  @[Primitive(:builtin)]
  def [](range : Range) : Array(T); end
  @[Primitive(:builtin)]
  def first(count : Int) : Array(T); end
  @[Primitive(:builtin)]
  def pop : T; end
  @[Primitive(:builtin)]
  def pop? : T?; end
  @[Primitive(:builtin)]
  def shift : T; end
  @[Primitive(:builtin)]
  def shift? : T?; end
  @[Primitive(:builtin)]
  def delete(object) : T?; end
  @[Primitive(:builtin)]
  def reverse : Array(T); end
  @[Primitive(:builtin)]
  def uniq : Array(T); end
  @[Primitive(:builtin)]
  def to_unsafe : Pointer(T); end
end

class Hash(K, V)
  include Enumerable({K, V})
  include Iterable({K, V})
  def initialize(default_value = nil, initial_capacity = nil); end
  def self.new(initial_capacity = nil, &block : Hash(K, V), K -> V); Hash(K, V).new; end
  def each(& : {K, V} ->) : Nil; size.times { yield first }; end
  def each_key(&) : Nil; keys.each { |key| yield key }; end
  def each_value(&) : Nil; values.each { |value| yield value }; end
  def select(&); each { |key, value| yield key, value }; self; end
  def reject(&); each { |key, value| yield key, value }; self; end
  def transform_values(& : V -> U) forall U; each_value { |value| yield value }; Hash(K, U).new; end
  def fetch(key, default); has_key?(key) ? self[key] : default; end
  def fetch(key, &); has_key?(key) ? self[key] : yield key; end
  def to_s(io : IO) : Nil; keys.inspect(io); values.inspect(io); end
  def inspect(io : IO) : Nil; to_s(io); end
  @[Primitive(:builtin)]
  def [](key) : V; end
  @[Primitive(:builtin)]
  def []?(key) : V?; end
  @[Primitive(:builtin)]
  def []=(key : K, value : V) : V; end
  @[Primitive(:builtin)]
  def delete(key) : V?; end
  @[Primitive(:builtin)]
  def has_key?(key) : Bool; end
  @[Primitive(:builtin)]
  def keys : Array(K); end
  @[Primitive(:builtin)]
  def values : Array(V); end
  @[Primitive(:builtin)]
  def clone : Hash(K, V); end
end

struct Tuple
  include Indexable(Union(*T))
  include Comparable(Tuple)
  def self.new(*args); args; end
  def map(&); {% begin %}Tuple.new({% for index in 0...T.size %}(yield self[{{index}}]), {% end %}){% end %}; end
  def map_with_index(offset = 0, &); map { |item| yield item, offset }; end
  def first; self[0]; end
  def first?; self[0]?; end
  def last; self[-1]; end
  def last?; self[-1]?; end
  def to_s(io : IO) : Nil; each(&.inspect(io)); end
end

struct NamedTuple
  def self.new(**options); options; end
  def each(&) : Nil; {% for key in T %}yield {{key.symbolize}}, self[{{key.symbolize}}];{% end %}; end
  def to_s(io : IO) : Nil; each { |_, value| value.inspect(io) }; end
  @[Primitive(:builtin)]
  def size : Int32; end
  @[Primitive(:builtin)]
  def has_key?(key) : Bool; end
end

struct Range(B, E)
  include Enumerable(B)
  include Iterable(B)
  def initialize(@begin : B, @end : E, @exclusive : Bool = false); end
  def begin : B; @begin; end
  def end : E; @end; end
  def each(&) : Nil; size.times { yield @begin }; end
  @[Primitive(:builtin)]
  def includes?(value) : Bool; end
end

struct Set(T)
  include Enumerable(T)
  include Iterable(T)
  @hash : Hash(T, Nil)
  def initialize(initial_capacity = nil); @hash = Hash(T, Nil).new; end
  def each(&) : Nil; @hash.each_key { |item| yield item }; end
  @[Primitive(:builtin)]
  def <<(object : T) : self; end
  @[Primitive(:builtin)]
  def add(object : T) : self; end
end

class Deque(T)
  include Indexable::Mutable(T)
  @[Primitive(:builtin)]
  def <<(value : T) : self; end
  @[Primitive(:builtin)]
  def push(value : T) : self; end
  @[Primitive(:builtin)]
  def pop : T; end
  @[Primitive(:builtin)]
  def shift : T; end
  @[Primitive(:builtin)]
  def shift? : T?; end
end

struct Slice(T)
  include Indexable::Mutable(T)
  include Comparable(Slice)
  def initialize(@pointer : Pointer(T), @size : Int32, *, @read_only = false); end
  @[Primitive(:builtin)]
  def self.new(size : Int, *, read_only = false) : self; end
  def map(*, read_only = false, & : T -> U) forall U; each { |item| yield item }; Slice(U).new(size); end
  def map_with_index(offset = 0, &); map { |item| yield item, offset }; end
end

alias Bytes = Slice(UInt8)

struct StaticArray(T, N)
  include Comparable(StaticArray)
  include Indexable::Mutable(T)
  @[Primitive(:builtin)]
  def self.new(value : T) : self; end
  def self.new(& : Int32 -> T); new(yield 0); end
  def map(& : T -> U) forall U; StaticArray(U, N).new { yield first }; end
  def map_with_index(offset = 0, &); map { |item| yield item, offset }; end
end
