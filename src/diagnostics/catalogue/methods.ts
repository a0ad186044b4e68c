// Codes for what is found in method bodies, and in the code that calls them.

export const methodCodes = {
  "fails-if-called": "Nothing is known to call this method, but a macro in it would fail if something did.",
  "unknown-call": "A call in a type's body names no macro and no class method.",
  "bad-method-missing": "`method_missing` gave more than one method, or a method that the call does not fit.",
  "undefined-method": "A call names no method of its receiver, or a bare name is no variable and no method.",
  "undefined-variable": "An instance or class variable is used that its type does not have.",
  "wrong-arguments": "No method of the name takes this number of arguments, these names, or this block.",
  "no-overload": "No method of the name takes arguments of these types.",
  "not-serializable": "A value is read or written as JSON or YAML, and its type has no method for that.",
  "wrong-block": "A block has more parameters than it is given values, or gives a value of the wrong type.",
  "forbidden-call": "A private or protected method is called from where it may not be.",
  "bad-instance": "An abstract type is instantiated, or a generic whose arguments cannot be inferred.",
  "type-mismatch": "A value is assigned, returned, yielded or cast where its type does not fit.",
  "no-element": "A tuple or a named tuple has no element with this index or key.",
  "inexhaustive-case": "A `case` with `in` leaves out a type or a member of an enum.",
  "misplaced-code": "A jump, a `yield` or a declaration stands where it means nothing.",
  "partial-check": "Some calls were not followed, so the check may have missed an error.",
  "inference-limit": "The program has more to type than the limit allows, so some calls were not followed.",
} as const;
