// Codes for what is found in method bodies.

export const methodCodes = {
  "fails-if-called": "Nothing is known to call this method, but a macro in it would fail if something did.",
} as const;
