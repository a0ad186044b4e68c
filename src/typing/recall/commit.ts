// Writes the record of each unit that was typed.

import type { Method } from "../../program/types/members.js";
import { takesBlock } from "../../syntax/takes-block.js";
import { isLeaf } from "../calls/instances.js";
import type { Body, Unit } from "../model/bodies.js";
import { isBareGeneric } from "../relations/kinds.js";
import type { Facts } from "./facts.js";
import type { Naming } from "./naming.js";
import type { Reader } from "./reader.js";
import { CALL_BITS, Call, Field, Flag, type Records } from "./records.js";
import { Tag, type Term } from "./terms.js";

export class Committer {
  constructor(
    private readonly records: Records,
    private readonly facts: Facts,
    private readonly naming: Naming,
    private readonly reads: Reader,
    private readonly starters: ReadonlySet<Method | undefined>,
  ) {}

  commit(unit: Unit): void {
    const { records, naming } = this;
    const { key, bodies, callees } = unit;
    const [first] = bodies;
    const calls: number[] = [];
    for (const callee of callees) {
      if (callee.key === 0 || (callee.latestCaller === unit && callee.call !== 0)) continue;
      callee.call ||= this.callOf(callee);
      callee.latestCaller = unit;
      callee.place = calls.push(callee.call) - 1;
    }
    let [flags, resolved, unresolved] = [Flag.kept as number, 0, 0];
    const undisplayed: Term[] = [];
    for (const { log } of bodies) {
      let doubt = 0;
      for (const entry of log) {
        if (entry.kind === "call") {
          if (entry.site.kind !== "Path") resolved++;
          for (const callee of entry.callees) {
            const place = (callee.unit as Unit).place;
            calls[place] =
              calls[place] & Call.final ? calls[place] & ~(Call.doubtful ^ doubt) : calls[place] | Call.final | doubt;
          }
        } else if (entry.kind === "unresolved") unresolved++;
        else if (entry.kind === "untyped")
          undisplayed.push(records.terms.make(Tag.path, records.terms.numberOf(entry.file)));
        else if (entry.kind === "unknown" && !entry.ends) flags |= Flag.partial;
        else flags |= Flag.faulty;
        if (entry.kind === "unknown" && entry.ends) doubt = Call.doubtful;
      }
    }
    if (first?.readsBlock) flags |= Flag.readsBlock;
    if (first && this.isFixed(first)) flags |= Flag.fixed;
    records.open(key, calls);
    records.set(key, Field.flags, flags);
    records.set(key, Field.result, naming.termOf(first?.result));
    records.set(key, Field.yields, naming.termOfYields(first?.yields));
    records.set(key, Field.resolved, resolved);
    records.set(key, Field.unresolved, unresolved);
    if (undisplayed.length > 0)
      records.set(key, Field.undisplayed, records.terms.make(Tag.list, 0, 0, [...new Set(undisplayed)]));
    this.commitReads(unit);
  }

  /** The bodies that it has had typed for display have no record, so what they read counts as its own. */
  commitReads(unit: Unit): void {
    const { reads } = this;
    const start = reads.begin();
    for (const each of unit.callees.some(({ key }) => key === 0) ? withDisplayed(unit) : [unit]) {
      for (const set of each.reads) reads.add(set);
    }
    this.records.set(unit.key, Field.reads, reads.end(start));
  }

  private callOf({ key, bodies: [body] }: Unit): number {
    const { records } = this;
    if (body ? !this.isFixed(body) : !records.has(key, Flag.fixed)) return (key << CALL_BITS) | Call.depends;
    const result = body ? this.naming.termOf(body.result) : records.get(key, Field.result);
    return records.terms.make(Tag.expects, 0, 0, [key, result]) << CALL_BITS;
  }

  /**
   * Such an instance has its result before it is typed. So a caller can be adopted while the callee is typed again,
   * and no result that is left over from an earlier text can keep itself alive in a recursion.
   *
   * One that starts a process is typed in every run. If it calls nothing, and so is in no recursion, its last result
   * is likewise taken for the next.
   */
  private isFixed({ target, declared, result, unit }: Body): boolean {
    if (!target || takesBlock(target.method.def) || target.method.order >= this.facts.firstLateMethod) return false;
    if (this.starters.has(target.method) && unit?.callees.length === 0) return true;
    return target.constructs ? !isBareGeneric(target.self) : declared === result && isLeaf(declared);
  }
}

function withDisplayed(unit: Unit): Set<Unit> {
  const all = new Set([unit]);
  for (const { callees } of all) for (const callee of callees) if (callee.key === 0) all.add(callee);
  return all;
}
