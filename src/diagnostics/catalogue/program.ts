// Codes for requires, declarations and macro calls.

export const programCodes = {
  "unknown-type": "No type or constant has this name here.",
  "bad-type": "What is written where a type is needed does not name one.",
  "bad-declaration": "The compiler refuses this declaration, for the reason in the message.",
  "bad-annotation": "This is not an annotation, or not one that may stand here.",
  "abstract-method": "A type does not implement an abstract method, or does so with another return type.",
  "unset-variable": "A variable that cannot be nil is not given a value on every way to make its object.",
  "variable-type": "An instance or class variable has no type that it can be given, or has two.",
  "recursive-struct": "A struct holds a value of its own type, and so can have no size.",
  "private-macro": "A private macro is called with a receiver.",
  "macro-defined-later": "Outside methods and blocks, a macro must be defined before it is called.",
  "deprecated-macro": "A macro that is marked `@[Deprecated]` is called in the project's own code.",
  "missing-file": "A `require` names no file.",
  "missing-library": "The built-in prelude lacks a part of the standard library that is required.",
  "recursion-limit": "Macros expand to macro calls more deeply than the limit allows. The message names the cycle.",
  "expansion-limit": "One call expands to more steps, or to more text, than the limit allows.",
} as const;
