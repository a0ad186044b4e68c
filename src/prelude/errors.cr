# Exceptions.

class Exception
  struct CallStack; end
  @message : String?
  @cause : Exception?
  @callstack : CallStack?
  def initialize(@message : String? = nil, @cause : Exception? = nil); end
  def message : String?; @message; end
  def cause : Exception?; @cause; end
  @[Primitive(:builtin)]
  def backtrace : Array(String); end
end

module SystemError; module ClassMethods; end; end

class ArgumentError < Exception; end
class DivisionByZeroError < Exception; end
class IndexError < Exception; end
class InvalidByteSequenceError < Exception; end
class KeyError < Exception; end
class NilAssertionError < Exception; end
class NotImplementedError < Exception; end
class OverflowError < Exception; end
class RuntimeError < Exception; include SystemError; end
class TypeCastError < Exception; end

enum Errno
  NONE = 0; EPERM = 1; ENOENT = 2; EINTR = 4; EIO = 5; EBADF = 9; EAGAIN = 11; ENOMEM = 12; EACCES = 13; EEXIST = 17
  ENOTDIR = 20; EISDIR = 21; EINVAL = 22; EPIPE = 32
end

enum WasiError : UInt16; SUCCESS; end
enum WinError : UInt32; ERROR_SUCCESS; end
