# The built-in prelude: it stands in for Crystal's standard library where none is installed.
#
# Its macros are real: what they generate compiles with Crystal. Its methods are only models, and are never run. They
# say what a call returns, what it yields and which other methods it reaches. One marked `@[Primitive]` has nothing
# but its signature, and a call to `unmodelled`, which is defined nowhere, gives a value of unknown type.
require "./accessors"
require "./macros"
require "./enumerable"
require "./object"
require "./numbers"
require "./text"
require "./collections"
require "./errors"
require "./io"
require "./time"
require "./system"
