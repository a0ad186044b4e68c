// The `json` format: a result as the library gives it.
import { inlineCommand } from "./escape.js";

/** `JSON.stringify` leaves the control characters from U+007F on as they are, and terminals act on some. */
export function formatJson(value: unknown): string {
  const asEscape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const text = JSON.stringify(value, undefined, 2);
  return `${text.replace(/[\u007f-\u009f]/g, asEscape).replace(inlineCommand, asEscape)}\n`;
}
