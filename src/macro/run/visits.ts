// Counts how often each node of macro code runs, for a program whose coverage is measured.
import { remember } from "../../maps.js";
import type { Node } from "../../syntax/nodes.js";

export interface Visit {
  entered: number;
  /** How often its condition held. For a `{% for %}`, its rounds. */
  yes: number;
  no: number;
}

/** Those of one run of a macro. */
export type Visits = Map<Node, Visit>;

export function countVisit(visits: Visits, node: Node, event: keyof Visit): void {
  remember(visits, node, noVisit)[event]++;
}

export function noVisit(): Visit {
  return { entered: 0, yes: 0, no: 0 };
}
