// Keeps users' text from acting on the terminal or the log that shows it.

/** Writes each control character, bar the tab, as Crystal would in a string. Line breaks become `\n`. */
export function visible(text: string): string {
  return withoutInlineCommands(text.replace(acting, (character) => named[character] ?? escaped(character)));
}

/** Changes only what a CI runner would take for a command to itself. */
export function withoutCommands(text: string): string {
  return withoutInlineCommands(text).replace(lineCommand, "$1\\u{3a}");
}

/** The `[` of `##[error]`, `##vso[` and `##teamcity[`, which runners obey anywhere in a line. */
export const inlineCommand = /(?<=##(?:vso|teamcity)?)\[/g;

/** Control characters, line separators, the marks that reorder text, and bytes that are not UTF-8. */
const acting = /[^\P{Cc}\t]|[\u2028\u2029\u202a-\u202e\u2066-\u2069\udc80-\udcff]/gu;

const named: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\u001b": "\\e" };

/** GitHub ignores any other name, so a path such as `::Foo::Bar` stays as it is. */
const lineCommand =
  /^((?:[^\S\r\n]|\u0085)*):(?=:(?:error|warning|notice|debug|echo|(?:end)?group|(?:add|remove|set|save|stop|internal)-[\w-]+)(?: .*)?::)/gim;

function withoutInlineCommands(text: string): string {
  return text.replace(inlineCommand, " [");
}

function escaped(character: string): string {
  const code = character.charCodeAt(0);
  return code >= 0xdc80 ? `\\x${(code & 0xff).toString(16).toUpperCase()}` : `\\u{${code.toString(16)}}`;
}
