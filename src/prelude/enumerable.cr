# The modules that collections are built from.

module Iterable(T); end

module Enumerable(T)
  class EmptyError < Exception; end
  class NotFoundError < Exception; end

  module Chunk
    struct Drop; end
    struct Alone; end
  end

  def each_with_index(offset = 0, &); each { |item| yield item, offset }; end
  def each_with_object(object, &); each { |item| yield item, object }; object; end
  def map(& : T -> U) : Array(U) forall U; each { |item| yield item }; Array(U).new; end
  def map_with_index(offset = 0, & : T, Int32 -> U) : Array(U) forall U; each { |item| yield item, 0 }; Array(U).new; end
  def compact_map(&); map { |item| (yield item).not_nil! }; end
  def flat_map(&); each { |item| yield item }; unmodelled; end
  def select(&); each { |item| yield item }; to_a; end
  def reject(&); each { |item| yield item }; to_a; end
  def find(&); each { |item| return item if yield item }; nil; end
  def find!(&); each { |item| yield item }; first; end
  def all?(&) : Bool; each { |item| yield item }; true; end
  def any?(&) : Bool; each { |item| yield item }; true; end
  def none?(&) : Bool; each { |item| yield item }; true; end
  def count(&) : Int32; each { |item| yield item }; 0; end
  def index(&) : Int32?; each { |item| return 0 if yield item }; nil; end
  def sum(&); map { |item| yield item }.first; end
  def min_by(&); each { |item| yield item }; first; end
  def max_by(&); each { |item| yield item }; first; end
  def group_by(& : T -> U) forall U; each { |item| yield item }; Hash(U, Array(T)).new; end
  def reduce(memo, &); each { |item| memo = yield memo, item }; memo; end
  def join(separator = "") : String; each(&.to_s(STDOUT)); ""; end
  def join(separator = "", &) : String; each { |item| (yield item).to_s(STDOUT) }; ""; end
  def includes?(object) : Bool; any? { |item| item == object }; end
  @[Primitive(:builtin)]
  def first : T; end
  @[Primitive(:builtin)]
  def first? : T?; end
  @[Primitive(:builtin)]
  def min : T; end
  @[Primitive(:builtin)]
  def max : T; end
  @[Primitive(:builtin)]
  def size : Int32; end
  @[Primitive(:builtin)]
  def empty? : Bool; end
  @[Primitive(:builtin)]
  def any? : Bool; end
  @[Primitive(:builtin)]
  def to_a : Array(T); end
  @[Primitive(:builtin)]
  def to_set : Set(T); end
end

module Iterator(T)
  include Enumerable(T)
  class Stop; INSTANCE = new; end
  module IteratorWrapper; end
  @[Primitive(:builtin)]
  def stop : Stop; end
  def each(&) : Nil; until (item = self.next).is_a?(Stop); yield item; end; end
  def map(&); each { |item| yield item }; unmodelled; end
  def compact_map(&); map { |item| yield item }; end
  def select(&); map { |item| yield item }; end
  def reject(&); map { |item| yield item }; end
end

module Indexable(T)
  include Iterable(T)
  include Enumerable(T)
  def each(&) : Nil; size.times { |index| yield unsafe_fetch(index) }; end
  def reverse_each(&) : Nil; each { |item| yield item }; end
  def each_index(&) : Nil; size.times { |index| yield index }; end
  @[Primitive(:builtin)]
  def unsafe_fetch(index : Int) : T; end
  @[Primitive(:builtin)]
  def [](index : Int) : T; end
  @[Primitive(:builtin)]
  def []?(index : Int) : T?; end
  @[Primitive(:builtin)]
  def last : T; end
  @[Primitive(:builtin)]
  def last? : T?; end
  @[Primitive(:builtin)]
  def sample : T; end

  module Mutable(T)
    include Indexable(T)
    @[Primitive(:builtin)]
    def []=(index : Int, value : T) : T; end
  end
end
