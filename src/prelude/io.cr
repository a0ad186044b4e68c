# Streams, files and folders.

abstract class IO
  class Error < Exception; include SystemError; end
  class EOFError < Error; end
  class TimeoutError < Error; end
  enum Seek; Set; Current; End; end
  module Buffered; end
  struct EncodingOptions; end
  DEFAULT_BUFFER_SIZE = 32768

  module ByteFormat
    module LittleEndian; extend ByteFormat; end
    module BigEndian; extend ByteFormat; end
    alias SystemEndian = LittleEndian
    alias NetworkEndian = BigEndian
  end

  class ARGF < IO; end
  class Delimited < IO; end
  class FileDescriptor < IO; include Buffered; def initialize(fd : Int32); end; end
  class Hexdump < IO; end
  class Memory < IO; end
  class MultiWriter < IO; end
  class PrefixSuffixBuffer < IO; end
  class Sized < IO; end
  class Stapled < IO; end

  def <<(object) : self; object.to_s(self); self; end
  def print(*objects) : Nil; objects.each { |object| self << object }; end
  def puts(*objects) : Nil; print(*objects); end
  @[Primitive(:builtin)]
  def gets(*args, **options) : String?; end
  @[Primitive(:builtin)]
  def gets_to_end : String; end
end

class String::Builder < IO; end

class File < IO::FileDescriptor
  class Error < IO::Error; end
  class AccessDeniedError < Error; end
  class AlreadyExistsError < Error; end
  class BadExecutableError < Error; end
  class NotFoundError < Error; end
  class BadPatternError < Exception; end
  struct Info; end
  SEPARATOR = {{flag?(:win32) ? '\\' : '/'}}
  enum Type : UInt8; File; Directory; Symlink; Socket; Pipe; CharacterDevice; BlockDevice; Unknown; end
  @[Flags]
  enum Flags : UInt8; SetUser; SetGroup; Sticky; end
  @[Flags]
  enum MatchOptions; DotFiles; NativeHidden; OSHidden; end

  @[Flags]
  enum Permissions : Int16
    OtherExecute = 0o001; OtherWrite = 0o002; OtherRead = 0o004; OtherAll = 0o007
    GroupExecute = 0o010; GroupWrite = 0o020; GroupRead = 0o040; GroupAll = 0o070
    OwnerExecute = 0o100; OwnerWrite = 0o200; OwnerRead = 0o400; OwnerAll = 0o700
  end

  @[Primitive(:builtin)]
  def self.open(filename, mode = "r") : File; end
  def self.open(filename, mode = "r", &); yield open(filename, mode); end
  @[Primitive(:builtin)]
  def self.read(filename) : String; end
  @[Primitive(:builtin)]
  def self.read_lines(filename) : Array(String); end
  @[Primitive(:builtin)]
  def self.exists?(path) : Bool; end
  @[Primitive(:builtin)]
  def self.join(*parts) : String; end
end

class Dir
  include Enumerable(String)
  include Iterable(String)
  @[Primitive(:builtin)]
  def self.current : String; end
  @[Primitive(:builtin)]
  def self.glob(*patterns) : Array(String); end
end

STDIN = IO::FileDescriptor.new(0)
STDOUT = IO::FileDescriptor.new(1)
STDERR = IO::FileDescriptor.new(2)
ARGF = IO::ARGF.new
