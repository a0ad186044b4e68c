// The value of a constant, as macro code sees it.
import { setField } from "../../journal.js";
import { cloneNode } from "../../syntax/children.js";
import type { Node } from "../../syntax/nodes.js";
import { normalize } from "../../syntax/normalize.js";
import type { Constant } from "../types/members.js";

/** Always the same node, so that a change made by one macro is seen by the next. The parsed tree stays as it was. */
export function macroValueOf(constant: Constant): Node {
  const { table } = constant.namespace;
  const live = constant.live ?? cloneNode(normalize(constant.value));
  setField(table, constant, "live", live);
  table.reads?.found(constant);
  table.reads?.lent(live);
  return live;
}
