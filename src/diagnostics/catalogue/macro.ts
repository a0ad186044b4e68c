// Codes for what happens while macro code runs.

export const macroCodes = {
  "macro-raise": "Macro code called `raise`. The message is the text that it gave.",
  "macro-warning": "Macro code called `warning`. The message is the text that it gave.",
} as const;
