# Fibers, processes, the environment and the C library.

class Fiber
  module ExecutionContext
    class Parallel; include ExecutionContext; end
    class Concurrent < Parallel; end
    class Isolated; include ExecutionContext; end
  end

  def initialize(name : String? = nil, &block : ->); end
end

class Channel(T)
  include Iterator(T)
  class ClosedError < Exception; end
  def initialize(capacity = 0); end
  @[Primitive(:builtin)]
  def send(value : T) : self; end
  @[Primitive(:builtin)]
  def receive : T; end
  @[Primitive(:builtin)]
  def receive? : T?; end
  @[Primitive(:builtin)]
  def next : T | Stop; end
end

module Sync
  class Error < Exception; class Deadlock < Error; end; end
  enum Type; Unchecked; Checked; Reentrant; end
  module Lockable; def synchronize(&); yield; end; end
  class Mutex; include Lockable; alias Protection = Type; end
  class RWLock; include Lockable; end
end

alias Mutex = Sync::Mutex

struct Atomic(T)
  enum Ordering; Relaxed = 2; Acquire = 4; Release = 5; AcquireRelease = 6; SequentiallyConsistent = 7; end
  struct Flag; end
  def initialize(@value : T); end
  def get : T; @value; end
end

class Thread; end

class Process
  class ExitError < Exception; end
  class Status; end
  struct Result; end
  struct Tms; end
  enum Redirect; Pipe; Close; Inherit; end

  enum ExitReason
    Normal; Aborted; Interrupted; Breakpoint; AccessViolation; BadMemoryAccess; BadInstruction; FloatException
    Signal; Unknown; TerminalDisconnected; SessionEnded
  end

  alias Stdio = Redirect | IO
  alias ExecStdio = Redirect | IO::FileDescriptor
  alias Env = Hash(String, String) | Hash(String, String?) | Hash(String, Nil) | Nil
end

enum Signal
  HUP = 1; INT = 2; QUIT = 3; ILL = 4; TRAP = 5; ABRT = 6; FPE = 8; KILL = 9; USR1 = 10; SEGV = 11; USR2 = 12
  PIPE = 13; ALRM = 14; TERM = 15; CHLD = 17; CONT = 18; STOP = 19; TSTP = 20; WINCH = 28
end

module ENV
  extend Enumerable({String, String})
  @[Primitive(:builtin)]
  def self.[](key : String) : String; end
  @[Primitive(:builtin)]
  def self.[]?(key : String) : String?; end
  @[Primitive(:builtin)]
  def self.has_key?(key : String) : Bool; end
  def self.fetch(key, default); self[key]? || default; end
end

module GC
  struct Stats; end
  struct ProfStats; end
end

module System; end
module Intrinsics; end
module Syscall; end
module Termios; end
struct VaList; end

lib LibC
  alias Char = UInt8
  alias UChar = UInt8
  alias SChar = Int8
  alias Short = Int16
  alias UShort = UInt16
  alias Int = Int32
  alias UInt = UInt32
  alias LongLong = Int64
  alias ULongLong = UInt64
  alias Float = Float32
  alias Double = Float64
  {% begin %}
    {% size = flag?(:bits32) ? 32 : 64; long = flag?(:win32) ? 32 : size %}
    alias Long = Int{{long}}
    alias ULong = UInt{{long}}
    alias SizeT = UInt{{size}}
    alias SSizeT = Int{{size}}
  {% end %}
  alias OffT = Int64
  alias TimeT = Int64
  alias PidT = Int32
  alias ModeT = UInt32
end

ARGV = Array(String).new
PROGRAM_NAME = String.build { }
EOL = {{flag?(:windows) ? "\r\n" : "\n"}}
