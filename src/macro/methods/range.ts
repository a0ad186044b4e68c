// The methods of ranges, whose ends are evaluated only when they are used.

import type { Node, RangeLiteral } from "../../syntax/nodes.js";
import { fault } from "../faults/errors.js";
import { checkCollectionSize, LIMITS, tooManySteps } from "../faults/limits.js";
import { block, group, type MethodGroup, method, reader } from "../run/method-table.js";
import type { Run } from "../run/run.js";
import { blameWrongKind } from "../run/wrong-kind.js";
import { aKind, int32 } from "../values/nodes.js";
import { int32In } from "../values/numbers.js";

export const RANGE_GROUPS: readonly MethodGroup[] = [
  group(["RangeLiteral"], {
    begin: reader("The first end, unevaluated.", (self) => self.from),
    end: reader("The second end, unevaluated.", (self) => self.to),
    "excludes_end?": reader("Whether it was written with three dots.", (self) => self.exclusive),
    each: method("Runs the block for each number.", [block("number")], (self, [visit], { run }) => {
      const { first, size } = rangeBounds(run, self);
      for (let index = 0; index < size; index++) visit(int32(first + index));
      return undefined;
    }),
    map: method("What the block gives for each number.", [block("number")], (self, [change], { run }) =>
      numbersIn(run, self).map((number) => change(number)),
    ),
    to_a: reader("The numbers, as an array.", (self, { run }) => numbersIn(run, self)),
  }),
];

/** The numbers that a loop over the range visits. A range that no loop could finish is refused at once. */
export function rangeBounds(run: Run, range: RangeLiteral): { first: number; size: number } {
  const [first, last] = endsOf(run, range);
  if (first === undefined || last === undefined)
    throw fault("invalid-macro-value", "A range needs a number at both ends to be walked.");
  const size = Math.max(0, last - first + (range.exclusive ? 0 : 1));
  if (size > LIMITS.steps) throw tooManySteps();
  return { first, size };
}

/** The part of `items` that a range selects, or nothing when it starts outside them. Negative ends count from the back. */
export function sliceByRange<Part>(
  run: Run,
  items: { readonly length: number; slice(start: number, end?: number): Part },
  range: RangeLiteral,
): Part | undefined {
  const [from = 0, to] = endsOf(run, range);
  const start = from < 0 ? from + items.length : from;
  if (start < 0 || start > items.length) return undefined;
  if (to === undefined) return items.slice(start);
  return items.slice(start, Math.max(start, (to < 0 ? to + items.length : to) + (range.exclusive ? 0 : 1)));
}

function numbersIn(run: Run, range: RangeLiteral): Node[] {
  const { first, size } = rangeBounds(run, range);
  checkCollectionSize(size);
  run.charge(2 * size);
  return Array.from({ length: size }, (_, index) => int32(first + index));
}

/** Ends are evaluated late, so one can use its own range. No other range nests this deep. */
const DEEPEST = 100;

function endsOf(run: Run, range: RangeLiteral): (number | undefined)[] {
  if (run.rangeDepth > DEEPEST) throw fault("cyclic-value", "An end of this range depends on the range itself.");
  const ends = [range.from, range.to].map((written) => {
    if (written.kind === "NumberLiteral" || written.kind === "Nop") return written;
    run.rangeDepth++;
    const end = run.evaluate(written);
    run.rangeDepth--;
    return end;
  });
  return ends.map((end, side) => {
    if (end.kind === "NumberLiteral") return int32In(end);
    if (end.kind === "NilLiteral" || end.kind === "Nop") return undefined;
    const error = fault("invalid-macro-value", `The ends of a range must be numbers, and one is ${aKind(end.kind)}.`);
    throw blameWrongKind(run, error, [range.from, range.to][side].span, end, ["NumberLiteral"]);
  });
}
