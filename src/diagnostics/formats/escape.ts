// Keeps users' text from acting on the terminal or the log that shows it.

/** Writes each control character, bar the tab, as Crystal would in a string. Line breaks become `\n`. */
export function visible(text: string): string {
  return text.replace(acting, (character) => named[character] ?? `\\u{${character.charCodeAt(0).toString(16)}}`);
}

/** Control characters, line separators, and the marks that reorder text. */
const acting = /[^\P{Cc}\t]|[\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

const named: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\u001b": "\\e" };
