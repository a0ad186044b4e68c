// Codes for files and commands.

export const inputCodes = {
  "unreadable-file": "A file that the program needs cannot be read, or is not UTF-8 text.",
} as const;
