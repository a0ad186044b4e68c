// Tells whether a macro that lists a subclass's methods cares about the inherited ones that calls have copied into it.
import type { Node } from "../../syntax/nodes.js";
import type { Typing } from "../model/state.js";

/**
 * Which copies there are depends on the calls that were typed before. Most macros pick methods by an annotation or a
 * name, and so give the same code with all possible copies as with none. `retry` gives the text of another run.
 */
export function dependsOnCopies({ program, exact }: Typing, node: Node, retry: () => string | undefined): boolean {
  const [fewest, most] = (["none", "all"] as const).map((copies) => {
    program.assumedCopies = copies;
    try {
      return retry();
    } finally {
      program.assumedCopies = undefined;
    }
  });
  if (fewest === undefined || most === undefined) return true;
  return exact.has(node.span?.source.file ?? "") ? fewest !== most : linesWithCode(fewest) !== linesWithCode(most);
}

function linesWithCode(text: string): string {
  const lines = text.split("\n").map((line) => line.trim());
  return lines.filter((line) => line !== "").join("\n");
}
