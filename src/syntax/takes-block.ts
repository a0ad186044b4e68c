// Whether a method is one that is called with a block.
import type { Def } from "./nodes.js";

export function takesBlock({ blockArity, blockArg }: Def): boolean {
  return blockArity !== undefined || blockArg !== undefined;
}
