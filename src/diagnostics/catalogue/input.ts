// Codes for files and commands.

export const inputCodes = {
  "unreadable-file": "A file that the program needs cannot be read, or is not UTF-8 text.",
  "exec-refused": "Macro code asked to run a command or a program, and `--no-exec` forbids that.",
  "command-limit": "A command or a program that macro code started ran too long, or printed too much.",
  "cannot-run": "A command could not be started, or a program for `run` could not be built.",
  "template-error": "An ECR template is malformed.",
} as const;
