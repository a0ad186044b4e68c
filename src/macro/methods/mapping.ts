// The methods of hashes and named tuples. A named tuple's keys show as identifiers.

import type { HashEntry, HashLiteral, NamedTupleEntry, NamedTupleLiteral, Node } from "../../syntax/nodes.js";
import { quoteKey } from "../../syntax/print/quote.js";
import { fault } from "../faults/errors.js";
import {
  arg,
  block,
  group,
  type MacroMethod,
  type MethodGroup,
  method,
  optional,
  optionalBlock,
  reader,
  rest,
} from "../run/method-table.js";
import type { Run } from "../run/run.js";
import { blameWrongKind } from "../run/wrong-kind.js";
import { candidatePositions, forgetPositions, INDEXED_SIZE } from "../values/key-index.js";
import { aKind, isTruthy, NOP, tuple } from "../values/nodes.js";
import { keyNode } from "../values/origins.js";
import { commaList, grow } from "./sequence.js";

type Mapping = HashLiteral | NamedTupleLiteral;
type Entry = HashEntry | NamedTupleEntry;

const EACH = [block("key, value")] as const;

export const MAPPING_GROUPS: readonly MethodGroup[] = [
  group(["HashLiteral", "NamedTupleLiteral"], {
    size: reader("The number of entries.", (self) => self.entries.length),
    "empty?": reader("Whether it has no entries.", (self) => self.entries.length === 0),
    keys: reader("The keys, as an array.", (self) => self.entries.map(keyOf)),
    values: reader("The values, as an array.", (self) => self.entries.map(({ value }) => value)),
    to_a: reader("An array of `{key, value}` tuples.", (self, { run }) => {
      run.charge(2 * self.entries.length);
      return self.entries.map((entry) => tuple([keyOf(entry), entry.value]));
    }),
    "[]": method(
      "The value of a key, or nil. A named tuple takes a string, a symbol or an identifier.",
      [arg("key")],
      (self, [key], { run }) => self.entries[indexOf(run, self, key)]?.value,
    ),
    "has_key?": method(
      "Whether the key is there.",
      [arg("key")],
      (self, [key], { run }) => indexOf(run, self, key) >= 0,
    ),
    "[]=": method("Sets the value of a key, in place.", [arg("key"), arg("value")], (self, [key, value], { run }) => {
      const index = indexOf(run, self, key);
      const entries: Entry[] = self.entries;
      const entry = self.kind === "HashLiteral" ? { key, value } : { key: nameIn(run, key), value };
      run.noteChange(self, index < 0 ? entries.length : index, index < 0 ? 0 : 1, entry);
      if (index < 0) {
        grow(run, entries).push(entry);
      } else {
        run.willReplace(entries, index);
        entries[index] = entry;
      }
      return value;
    }),
    each: method("Runs the block for each entry.", EACH, (self, [visit]) => {
      for (const entry of self.entries) visit(keyOf(entry), entry.value);
      return undefined;
    }),
    map: method("An array of what the block gives for each entry.", EACH, (self, [change]) =>
      self.entries.slice().map((entry) => change(keyOf(entry), entry.value)),
    ),
    select: filter("The entries with the given keys, or those for which the block holds.", true),
    reject: filter("The entries without the given keys, or those for which the block does not hold.", false),
    double_splat: method(
      "The entries with commas between, as an identifier; `trailing` follows if there are any.",
      [optional("trailing", "StringLiteral")],
      (self, [trailing], { run }) =>
        commaList(
          run,
          self.entries.map(({ key, value }) =>
            typeof key === "string" ? [`${quoteKey(key)}: `, value] : [key, " => ", value],
          ),
          trailing,
        ),
    ),
  }),
  group(["HashLiteral"], {
    of_key: reader("The key type after `of`, or a `Nop`.", (self) => self.of?.key ?? NOP),
    of_value: reader("The value type after `of`, or a `Nop`.", (self) => self.of?.value ?? NOP),
    type: reader("The `Headers` of `Headers{a => b}`, or a `Nop`.", (self) => self.name ?? NOP),
    clear: reader("Removes all entries, in place.", (self, { run }) => {
      run.willRearrange(self.entries);
      run.noteChange(self, 0, self.entries.length);
      self.entries.length = 0;
      forgetPositions(self.entries);
      return self;
    }),
  }),
];

function keyOf({ key, value }: Entry): Node {
  return typeof key === "string" ? keyNode(key, value) : key;
}

function nameIn(run: Run, key: Node): string {
  if (key.kind === "StringLiteral" || key.kind === "SymbolLiteral" || key.kind === "MacroId") return key.value;
  const message = `A named tuple's key is a string, a symbol or an identifier, and this is ${aKind(key.kind)}.`;
  throw blameWrongKind(run, fault("macro-method-arguments", message), undefined, key, [
    "SymbolLiteral",
    "StringLiteral",
  ]);
}

function matcher(run: Run, self: Mapping, wanted: Node): (entry: Entry) => boolean {
  const name = self.kind === "NamedTupleLiteral" ? nameIn(run, wanted) : undefined;
  return ({ key }) => (typeof key === "string" ? key === name : run.same(wanted, key));
}

function indexOf(run: Run, self: Mapping, key: Node): number {
  const { entries } = self;
  const matches = matcher(run, self, key);
  if (entries.length < INDEXED_SIZE) return entries.findIndex(matches);
  const candidates = candidatePositions(entries, key);
  run.charge(candidates.length >>> 4);
  return candidates.find((position) => matches(entries[position])) ?? -1;
}

function filter(summary: string, keep: boolean): MacroMethod<Mapping> {
  return method(summary, [rest("keys"), optionalBlock("key, value")], (self, [keys, test], { run, node }) => {
    if ((keys.length === 0) === (test === undefined)) {
      throw fault("macro-method-arguments", `'${self.kind}#${node.name}' needs either some keys or a block.`);
    }
    const matchers = keys.map((key) => matcher(run, self, key));
    const holds = (entry: Entry): boolean =>
      test ? isTruthy(test(keyOf(entry), entry.value)) : matchers.some((matches) => matches(entry));
    run.charge(self.entries.length * (1 + (keys.length >>> 4)));
    return { kind: self.kind, entries: self.entries.filter((entry) => holds(entry) === keep) } as Mapping;
  });
}
