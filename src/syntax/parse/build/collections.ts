// Builds arrays, tuples, hashes and named tuples.
import type { HashEntry, Node } from "../../nodes.js";
import type { Builder, Builds } from "../builder.js";
import type { Part } from "../concrete-tree.js";
import { namedArgument } from "./arguments.js";

export const collectionBuilds: Builds = {
  Array(tree, part) {
    const [items, types] = itemsAndTypes(tree, part);
    if (items.length === 0 && !types) throw tree.error("An empty array needs a type, as in [] of Int32", part);
    const elements = items.map((item) => tree.buildValue(item));
    return { kind: "ArrayLiteral", span: tree.span(part), elements, of: tree.buildOptional(types?.[0]) };
  },
  Braces: (tree, part) => braces(tree, part, undefined),
};

/** What is in braces. `name` is the type before them, if there is one. */
export function braces(tree: Builder, part: Part, name: Node | undefined): Node {
  const span = tree.range(name?.span?.start ?? tree.start(part), tree.end(part));
  const [items, types] = itemsAndTypes(tree, part);
  const form = items.length > 0 ? formOf(tree, items[0]) : "key => value";
  const odd = items.find((item) => formOf(tree, item) !== form);
  if (odd !== undefined) throw tree.error(`Expected '${form}', as in the first entry`, odd);
  if (types && (name || form !== "key => value")) throw tree.error("Only a plain hash can have 'of'", tree.last(part));
  if (form === "value") {
    const elements = items.map((item) => tree.buildValue(item));
    return name ? { kind: "ArrayLiteral", span, elements, name } : { kind: "TupleLiteral", span, elements };
  }
  if (form === "key: value") {
    if (name) throw tree.error("After the name of a type, write 'key => value'", items[0]);
    const seen = new Set<string>();
    const named = items.map((item) => namedArgument(tree, item, seen));
    return { kind: "NamedTupleLiteral", span, entries: named.map(({ name: key, value }) => ({ key, value })) };
  }
  if (items.length === 0 && !types) throw tree.error("An empty hash needs types, as in {} of String => Int32", part);
  const entries = items.map((item) => pair(tree, tree.children(item)));
  return { kind: "HashLiteral", span, entries, of: types && pair(tree, types), name };
}

function itemsAndTypes(tree: Builder, part: Part): [items: Part[], types?: Part[]] {
  const items = tree.children(part);
  if (items.length === 0 || tree.label(tree.last(part)) !== "Of") return [items];
  return [items.slice(0, -1), tree.children(tree.last(part))];
}

function formOf(tree: Builder, item: Part): "key: value" | "key => value" | "value" {
  const label = tree.label(item);
  if (label === "NamedArgument") return "key: value";
  return label === "PairChain" ? "key => value" : "value";
}

function pair(tree: Builder, [key, value]: readonly Part[]): HashEntry {
  if (tree.label(key) === "Splat") throw tree.error("The key of a hash cannot be a splat", key);
  return { key: tree.buildValue(key), value: tree.build(value) };
}
