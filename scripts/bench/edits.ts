// The edits that the benchmark makes to a file of an application.

export interface Edit {
  /** Changes the name of a method. */
  readonly declaration: number;
  /** Changes that method's body, the calls in it, and its number of lines. */
  readonly body: number;
}

/** How many lines the method takes while `body` is even. */
export const addedLines = 4;

/** Adds a method to the file's first class, and a call of it, so that it is typed. */
export function edited(text: string, { declaration, body }: Edit): string {
  const [heading, name] = /^class ([\w:]+).*\n/m.exec(text) ?? [];
  if (heading === undefined) throw new Error("The file to edit has no class.");
  const code = body % 2 === 0 ? `size * ${body}` : `digits = size.to_s.size\n    digits + ${body}`;
  const method = `  def self.edited${declaration}(size : Int32)\n    ${code}\n  end\n\n`;
  return `${text.replace(heading, heading + method)}${name}.edited${declaration}(2)\n`;
}
