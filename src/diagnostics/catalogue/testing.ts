// The codes of what fails a macro case, other than a diagnostic that it did not expect.

export const testingCodes = {
  "snapshot-differs": "A case does not expand to its `NAME.expanded.cr`, or that file is not Crystal.",
  "unmet-expectation": "No diagnostic answers a case's `# error:` or `# warning:` comment.",
} as const;
