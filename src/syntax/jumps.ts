// Tells the code after which the compiler drops the rest of a body unread.
import type { Node } from "./nodes.js";

/** Whether every way through a node ends in `return`, `break` or `next`. It may be normalised or as parsed. */
export function alwaysJumps(node: Node): boolean {
  switch (node.kind) {
    case "Return":
    case "Break":
    case "Next":
      return true;
    case "If":
    case "Unless":
      return alwaysJumps(node.thenBranch) && alwaysJumps(node.elseBranch);
    case "Expressions":
      return node.expressions.some(alwaysJumps);
    case "Assign":
      return alwaysJumps(node.value);
    default:
      return false;
  }
}
