// Codes for what happens while macro code runs.

export const macroCodes = {
  "macro-raise": "Macro code called `raise`. The message is the text that it gave.",
  "macro-warning": "Macro code called `warning`. The message is the text that it gave.",
  "wrong-macro-arguments": "A call names a macro, but its arguments fit none of the macro's signatures.",
  "unknown-macro-variable": "Macro code reads a variable that is neither a parameter nor assigned before.",
  "unknown-macro-method": "Macro code calls a method that the value, or the top level, does not have.",
  "macro-method-arguments": "A macro method was given the wrong number or kind of arguments, or the wrong block.",
  "not-macro-code": "The construct is Crystal, but macro code cannot evaluate it: `while` or `case`, for instance.",
  "invalid-macro-value": "A value is unfit for its use: an index out of range, a `for` over a number, a bad version.",
  "macro-arithmetic": "Arithmetic in macro code overflowed its type, or divided by zero.",
  "invalid-regex": "A regular expression in macro code is malformed.",
  "unsupported-regex": "A regular expression in macro code uses a feature of PCRE that cannot be translated.",
  "variables-too-early": "Macro code asked about instance variables outside a method, before they are known.",
  "command-failed": "A command or a program that macro code ran ended with a status other than 0.",
  "deprecated-macro-code": "Macro code uses a form that Crystal has deprecated.",
  "macro-undecided":
    "Macro code stays as written, since its result is not known: it needs a type that could not be inferred, " +
    "or it would run a command in a method that nothing is known to call.",
  "step-limit": "One run of a macro took more evaluation steps than the limit.",
  "string-limit": "Macro code built a string that is longer than the limit.",
  "collection-limit": "Macro code built an array, a tuple or a hash that is larger than the limit.",
  "regex-limit": "Matching a regular expression in macro code took longer than the limit.",
  "cyclic-value": "Macro code printed or compared a value that contains itself.",
} as const;
