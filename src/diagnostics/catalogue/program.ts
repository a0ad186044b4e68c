// Codes for requires, declarations and macro calls.

export const programCodes = {
  "unknown-type": "No type or constant has this name here.",
} as const;
