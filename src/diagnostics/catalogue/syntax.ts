// Codes for text that does not parse.

export const syntaxCodes = {
  "syntax-error": "The text is not valid Crystal.",
  "nesting-limit": "Constructs are nested more deeply than the limit allows.",
} as const;
