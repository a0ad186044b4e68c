// Codes for what the expanded source cannot show.

export const outputCodes = {
  "left-as-written": "Plain Crystal cannot say what this macro code does, so it stays as it was written.",
  "unknown-macro-option": "A name given to `--only` or `--skip` is not that of any macro or hook in the program.",
} as const;
