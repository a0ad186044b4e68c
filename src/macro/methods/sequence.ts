// The methods of arrays and tuples. A method that makes a collection makes one of the receiver's kind.

import type { Mark } from "../../source/source.js";
import type { ArrayLiteral, Node, NumberLiteral, StringLiteral, TupleLiteral } from "../../syntax/nodes.js";
import { fault } from "../faults/errors.js";
import { checkCollectionSize, checkStringSize, weigh } from "../faults/limits.js";
import {
  arg,
  type BlockFunction,
  block,
  group,
  type MacroMethod,
  type MethodGroup,
  method,
  optional,
  reader,
} from "../run/method-table.js";
import { printTraced } from "../run/output.js";
import type { Run } from "../run/run.js";
import { compareText } from "../text/plain.js";
import { aKind, identifier, int32, isTruthy, NOP } from "../values/nodes.js";
import { compareNumbers, int32In, isFloat } from "../values/numbers.js";
import { joinText } from "./common.js";
import { sliceByRange } from "./range.js";

type Sequence = ArrayLiteral | TupleLiteral;

const EACH = [block("item")] as const;
const EACH_WITH_INDEX = [block("item, index")] as const;
const OTHER = [arg("other", "ArrayLiteral", "TupleLiteral")] as const;

const push: MacroMethod<Sequence> = method(
  "Adds an item at the end, in place.",
  [arg("item")],
  (self, [item], { run }) => {
    run.noteChange(self, self.elements.length, 0, item);
    grow(run, self.elements).push(item);
    return self;
  },
);

export const SEQUENCE_GROUPS: readonly MethodGroup[] = [
  group(["ArrayLiteral", "TupleLiteral"], {
    size: reader("The number of items.", (self) => self.elements.length),
    "empty?": reader("Whether it has no items.", (self) => self.elements.length === 0),
    first: reader("The first item, or nil.", (self) => self.elements.at(0)),
    last: reader("The last item, or nil.", (self) => self.elements.at(-1)),
    "[]": method(
      "The item at an index, the items in a range, or `count` items from an index; nil when outside.",
      [arg("index", "NumberLiteral", "RangeLiteral"), optional("count", "NumberLiteral")],
      (self, [index, count], { run }) => {
        if (index.kind === "NumberLiteral" && !count) return self.elements.at(int32In(index));
        if (index.kind === "RangeLiteral" && count)
          throw fault("macro-method-arguments", "'[]' takes no count after a range.");
        const items =
          index.kind === "RangeLiteral"
            ? sliceByRange(run, self.elements, index)
            : count && sliceFrom(self.elements, int32In(index), countIn(count));
        return items && like(run, self, items);
      },
    ),
    "includes?": method("Whether an item equals the value.", [arg("value")], (self, [value], { run }) =>
      holds(run, self.elements, value),
    ),
    "any?": method(
      "Whether the block holds for some item.",
      EACH,
      (self, [test]) => find(self, test, true) !== undefined,
    ),
    "all?": method(
      "Whether the block holds for every item.",
      EACH,
      (self, [test]) => find(self, test, false) === undefined,
    ),
    find: method("The first item for which the block holds, or nil.", EACH, (self, [test]) => find(self, test, true)),
    each: method("Runs the block for each item.", EACH, (self, [visit]) => {
      for (const item of self.elements) visit(item);
      return undefined;
    }),
    each_with_index: method("Runs the block for each item and its index.", EACH_WITH_INDEX, (self, [visit]) => {
      for (const [index, item] of self.elements.entries()) visit(item, int32(index));
      return undefined;
    }),
    map: method("What the block gives for each item.", EACH, (self, [change], { run }) =>
      like(
        run,
        self,
        self.elements.slice().map((item) => change(item)),
      ),
    ),
    map_with_index: method(
      "What the block gives for each item and its index.",
      EACH_WITH_INDEX,
      (self, [change], { run }) =>
        like(
          run,
          self,
          self.elements.slice().map((item, index) => change(item, int32(index))),
        ),
    ),
    select: method("The items for which the block holds.", EACH, (self, [test], { run }) =>
      like(
        run,
        self,
        self.elements.filter((item) => isTruthy(test(item))),
      ),
    ),
    reject: method("The items for which the block does not hold.", EACH, (self, [test], { run }) =>
      like(
        run,
        self,
        self.elements.filter((item) => !isTruthy(test(item))),
      ),
    ),
    reduce: method(
      "Folds the items, from `initial` or else from the first.",
      [optional("initial"), block("result, item")],
      (self, [initial, fold]) => {
        const items = initial ? [initial, ...self.elements] : self.elements;
        if (items.length === 0)
          throw fault("invalid-macro-value", `'reduce' of an empty ${self.kind} needs an initial value.`);
        return items.reduce((result, item) => fold(result, item));
      },
    ),
    sort: reader("The items in order. They must be all numbers, or all strings and identifiers.", (self, { run }) =>
      sortBy(run, self, (item) => item),
    ),
    sort_by: method("The items in the order of what the block gives for them.", EACH, (self, [key], { run }) =>
      sortBy(run, self, key),
    ),
    shuffle: reader("The items in a mixed order, which is the same on every run.", (self, { run }) =>
      like(run, self, shuffled(self.elements)),
    ),
    uniq: reader("The items without repeats.", (self, { run }) =>
      like(run, self, self.elements.filter(newcomers(run))),
    ),
    "+": method("The items of both.", OTHER, (self, [other], { run }) =>
      like(run, self, self.elements.concat(other.elements)),
    ),
    "-": method("The items that `other` lacks.", OTHER, (self, [other], { run }) =>
      like(
        run,
        self,
        self.elements.filter((item) => !holds(run, other.elements, item)),
      ),
    ),
    "*": method("The items, repeated.", [arg("times", "NumberLiteral")], (self, [times], { run }) => {
      const { elements } = self;
      const length = elements.length * timesIn(times);
      checkCollectionSize(length);
      return like(
        run,
        self,
        Array.from({ length }, (_, index) => elements[index % elements.length]),
      );
    }),
    join: method(
      "A string of the items' `id`s, with the separator between them.",
      [arg("separator")],
      (self, [separator], { run }) => joinText(run, self.elements, run.plainText(separator)),
    ),
    splat: method(
      "The items with commas between, as an identifier; `trailing` follows if there are any.",
      [optional("trailing", "StringLiteral")],
      (self, [trailing], { run }) =>
        commaList(
          run,
          self.elements.map((item) => [item]),
          trailing,
        ),
    ),
    "[]=": method(
      "Replaces the item at an index, in place.",
      [arg("index", "NumberLiteral"), arg("item")],
      (self, [index, item], { run }) => {
        const { elements } = self;
        const place = int32In(index);
        if (!elements.at(place))
          throw fault(
            "invalid-macro-value",
            `The index ${place} is outside this ${self.kind} of size ${elements.length}.`,
          );
        const position = place < 0 ? place + elements.length : place;
        run.willReplace(elements, position);
        run.noteChange(self, position, 1, item);
        elements[position] = item;
        return item;
      },
    ),
    push,
    "<<": push,
    unshift: method("Adds an item at the front, in place.", [arg("item")], (self, [item], { run }) => {
      run.charge(self.elements.length >>> 6);
      run.willRearrange(self.elements);
      run.noteChange(self, 0, 0, item);
      grow(run, self.elements).unshift(item);
      return self;
    }),
  }),
  group(["ArrayLiteral"], {
    of: reader("The type after `of`, or a `Nop`.", (self) => self.of ?? NOP),
    type: reader("The `Set` of `Set{1, 2}`, or a `Nop`.", (self) => self.name ?? NOP),
    clear: reader("Removes all items, in place.", (self, { run }) => {
      run.willRearrange(self.elements);
      run.noteChange(self, 0, self.elements.length);
      self.elements.length = 0;
      return self;
    }),
  }),
];

/** Readies a collection for one more item. */
export function grow<Item>(run: Run, items: Item[]): Item[] {
  checkCollectionSize(items.length + 1);
  run.willAppend(items);
  return items;
}

/** The identifier that `splat` and `double_splat` give. Each item is a run of nodes and text. */
export function commaList(
  run: Run,
  items: readonly (readonly (Node | string)[])[],
  trailing: StringLiteral | undefined,
): Node {
  const marks: Mark[] = [];
  let text = "";
  items.forEach((pieces, index) => {
    if (index > 0) text += ", ";
    for (const piece of pieces) {
      if (typeof piece !== "string") run.charge(weigh(piece));
      text += typeof piece === "string" ? piece : printTraced(piece, text.length, marks);
      checkStringSize(text.length);
    }
  });
  return run.output.carry(identifier(items.length > 0 ? text + (trailing?.value ?? "") : ""), marks);
}

/** How often `*` repeats something. */
export function timesIn(times: NumberLiteral): number {
  if (isFloat(times.numberKind))
    throw fault("macro-method-arguments", "'*' repeats a whole number of times, and is given a float.");
  return countIn(times);
}

function countIn(count: NumberLiteral): number {
  const value = Math.trunc(Number(count.value));
  if (value < 0) throw fault("invalid-macro-value", `A count cannot be negative, and this one is ${count.value}.`);
  return value;
}

function like(run: Run, { kind }: Sequence, elements: Node[]): Sequence {
  checkCollectionSize(elements.length);
  run.charge(elements.length);
  return { kind, elements };
}

function sliceFrom(items: readonly Node[], index: number, count: number): Node[] | undefined {
  const start = index < 0 ? index + items.length : index;
  return start < 0 || start > items.length ? undefined : items.slice(start, start + count);
}

function holds(run: Run, items: readonly Node[], value: Node): boolean {
  run.charge(items.length >>> 4);
  return items.some((item) => run.same(value, item));
}

function find(self: Sequence, test: BlockFunction, wanted: boolean): Node | undefined {
  for (const item of self.elements) if (isTruthy(test(item)) === wanted) return item;
  return undefined;
}

/** A filter that passes each value once. Values are kept apart by a cheap key, so that most need no comparing. */
function newcomers(run: Run): (item: Node) => boolean {
  const seen = new Map<unknown, Node[]>();
  return (item) => {
    const key =
      item.kind === "NumberLiteral"
        ? Number(item.value)
        : item.kind === "TypeNode"
          ? item.type
          : "value" in item && typeof item.value === "string"
            ? item.value
            : item.kind;
    const alike = seen.get(key) ?? [];
    if (holds(run, alike, item)) return false;
    alike.push(item);
    seen.set(key, alike);
    return true;
  };
}

function sortBy(run: Run, self: Sequence, keyOf: BlockFunction): Sequence {
  const keyed = self.elements.slice().map((item) => ({ item, key: keyOf(item) }));
  keyed.sort(({ key: first }, { key: second }) => {
    run.charge(1);
    if (first.kind === "NumberLiteral" && second.kind === "NumberLiteral") return compareNumbers(first, second);
    if (
      (first.kind === "StringLiteral" || first.kind === "MacroId") &&
      (second.kind === "StringLiteral" || second.kind === "MacroId")
    ) {
      return compareText(first.value, second.value);
    }
    const problem = `There is no order between ${aKind(second.kind)} and ${aKind(first.kind)}.`;
    throw fault("invalid-macro-value", `${problem} Only numbers, or strings and identifiers, can be sorted.`);
  });
  return like(
    run,
    self,
    keyed.map(({ item }) => item),
  );
}

/** Any order is right, and a fixed one keeps the output the same from run to run: this sorts by a hash of the index. */
function shuffled(items: readonly Node[]): Node[] {
  const rank = (index: number): number => Math.imul(index + 1, 0x9e3779b1) >>> 0;
  return [...items.keys()].sort((first, second) => rank(first) - rank(second)).map((index) => items[index]);
}
