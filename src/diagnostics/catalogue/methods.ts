// Codes for what is found in method bodies, and in the code that calls them.

export const methodCodes = {
  "fails-if-called": "Nothing is known to call this method, but a macro in it would fail if something did.",
  "unknown-call": "A call in a type's body names no macro and no class method.",
  "bad-method-missing": "`method_missing` gave more than one method, or a method that the call does not fit.",
  "inference-limit": "The program has more to type than the limit allows, so some calls were not followed.",
} as const;
