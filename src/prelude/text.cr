# Strings, characters, symbols, regular expressions and paths.

class String
  include Comparable(self)
  struct Grapheme; end
  def self.build(capacity = 64, &) : String; yield Builder.new; ""; end
  def each_char(&) : Nil; chars.each { |char| yield char }; end
  def each_line(chomp = true, &) : Nil; lines.each { |line| yield line }; end
  def to_s : String; self; end
  @[Primitive(:builtin)]
  def <=>(other : self) : Int32; end
  @[Primitive(:builtin)]
  def +(other : String | Char) : String; end
  @[Primitive(:builtin)]
  def *(times : Int) : String; end
  @[Primitive(:builtin)]
  def %(other) : String; end
  @[Primitive(:builtin)]
  def [](index : Int) : Char; end
  @[Primitive(:builtin)]
  def [](range : Range) : String; end
  @[Primitive(:builtin)]
  def [](start : Int, count : Int) : String; end
  @[Primitive(:builtin)]
  def =~(regex : Regex) : Int32?; end
  @[Primitive(:builtin)]
  def size : Int32; end
  @[Primitive(:builtin)]
  def bytesize : Int32; end
  @[Primitive(:builtin)]
  def empty? : Bool; end
  @[Primitive(:builtin)]
  def blank? : Bool; end
  @[Primitive(:builtin)]
  def presence : String?; end
  @[Primitive(:builtin)]
  def includes?(search) : Bool; end
  @[Primitive(:builtin)]
  def starts_with?(prefix) : Bool; end
  @[Primitive(:builtin)]
  def ends_with?(suffix) : Bool; end
  @[Primitive(:builtin)]
  def index(search, offset = 0) : Int32?; end
  @[Primitive(:builtin)]
  def match(regex : Regex) : Regex::MatchData?; end
  @[Primitive(:builtin)]
  def upcase : String; end
  @[Primitive(:builtin)]
  def downcase : String; end
  @[Primitive(:builtin)]
  def capitalize : String; end
  @[Primitive(:builtin)]
  def underscore : String; end
  @[Primitive(:builtin)]
  def camelcase : String; end
  @[Primitive(:builtin)]
  def strip : String; end
  @[Primitive(:builtin)]
  def chomp : String; end
  @[Primitive(:builtin)]
  def reverse : String; end
  @[Primitive(:builtin)]
  def clone : String; end
  @[Primitive(:builtin)]
  def sub(pattern, replacement) : String; end
  @[Primitive(:builtin)]
  def gsub(pattern, replacement) : String; end
  @[Primitive(:builtin)]
  def ljust(width : Int, char : Char = ' ') : String; end
  @[Primitive(:builtin)]
  def rjust(width : Int, char : Char = ' ') : String; end
  @[Primitive(:builtin)]
  def split(separator = nil, limit = nil) : Array(String); end
  @[Primitive(:builtin)]
  def lines : Array(String); end
  @[Primitive(:builtin)]
  def chars : Array(Char); end
  @[Primitive(:builtin)]
  def to_slice : Bytes; end
  @[Primitive(:builtin)]
  def to_i : Int32; end
  @[Primitive(:builtin)]
  def to_i? : Int32?; end
  @[Primitive(:builtin)]
  def to_i64 : Int64; end
  @[Primitive(:builtin)]
  def to_f : Float64; end
  @[Primitive(:builtin)]
  def to_f? : Float64?; end
end

struct Char
  include Comparable(Char)
  include Steppable
  struct Reader; include Enumerable(Char); end
  ZERO = '\0'; MAX = 0x10ffff.unsafe_chr; MAX_CODEPOINT = 0x10ffff; REPLACEMENT = '\ufffd'
  @[Primitive(:builtin)]
  def <=>(other : Char) : Int32; end
  @[Primitive(:builtin)]
  def ord : Int32; end
  @[Primitive(:builtin)]
  def upcase : Char; end
  @[Primitive(:builtin)]
  def downcase : Char; end
  @[Primitive(:builtin)]
  def clone : Char; end
end

struct Symbol
  include Comparable(Symbol)
  @[Primitive(:builtin)]
  def <=>(other : Symbol) : Int32; end
  @[Primitive(:builtin)]
  def clone : Symbol; end
end

class Regex
  class Error < Exception; end
  alias CompileOptions = Options
  @[Flags]
  enum Options : UInt64; IGNORE_CASE = 1; MULTILINE = 6; DOTALL = 2; EXTENDED = 8; ANCHORED = 16; end
  @[Flags]
  enum MatchOptions; ANCHORED; ENDANCHORED; NO_JIT; NO_UTF_CHECK; end

  struct MatchData
    @[Primitive(:builtin)]
    def [](group : Int | String) : String; end
    @[Primitive(:builtin)]
    def []?(group : Int | String) : String?; end
  end

  @[Primitive(:builtin)]
  def match(string : String) : MatchData?; end
  @[Primitive(:builtin)]
  def matches?(string : String) : Bool; end
end

struct Path
  include Comparable(Path)
  class Error < Exception; end
  enum Kind : UInt8; POSIX; WINDOWS; end
  @[Primitive(:builtin)]
  def self.[](*parts) : Path; end
  @[Primitive(:builtin)]
  def /(part) : Path; end
end

module Unicode
  @[Flags]
  enum CaseOptions; ASCII; Turkic; Fold; end
  enum NormalizationForm; NFD; NFC; NFKD; NFKC; end
end

module Base64
  class Error < Exception; end
end

class PrettyPrint; end
