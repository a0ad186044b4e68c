// Codes that only the previews give.

export const previewCodes = {
  "overloads-missing": "With `enum-overloads`: no overload takes some member, or some combination of members.",
  "overloads-ambiguous": "With `enum-overloads`: two overloads take the same values, and neither is more specific.",
  "overloads-differ": "With `enum-overloads`: the overloads cannot be written as one method.",
  "annotation-mismatch": "With `annotation-classes`: an annotation's arguments fit no constructor of its class.",
  "preview-left": "Macro code that needs a preview stays as written, and the compiler cannot run it.",
} as const;
