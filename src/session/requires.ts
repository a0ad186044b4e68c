// Looks at what files require, without running their macros.
import { SourceError } from "../diagnostics/finding.js";
import { HostError } from "../host/host-error.js";
import { findRequired } from "../host/required-files.js";
import { isUserFile } from "../host/surroundings.js";
import { basename } from "../paths.js";
import { dialectOf } from "../program/model/extension.js";
import { walk } from "../syntax/children.js";
import type { Node } from "../syntax/nodes.js";
import { parseSource } from "../syntax/parse.js";
import type { Setup } from "./setup.js";

/**
 * Errs towards yes: it gives up at a file that does not parse, and at a `require` that macro code may write. The files
 * in `passed` have been followed for an earlier entry, and it adds to them.
 */
export function mayReach(setup: Setup, entry: string, path: string, passed: Set<string>): boolean {
  const { host, settings } = setup;
  const { folder, searchPath } = settings.library;
  const shards = searchPath.filter((each) => !each.startsWith(folder));
  const isInShard = (file: string): boolean => shards.some((each) => file.startsWith(`${each}/`));
  const real = host.realPath(path);
  const found = new Set([entry]);
  let isUnsure = false;
  for (const file of found) {
    if (file === path || (basename(file) === basename(real) && host.realPath(file) === real)) return true;
    if (passed.has(file) || (isInShard(file) && !isInShard(path))) continue;
    const names = requiredIn(treeOf(setup, file));
    isUnsure ||= names.includes(undefined);
    for (const name of names) {
      for (const required of (name !== undefined && findRequired(host, shards, name, file)) || []) found.add(required);
    }
  }
  for (const file of found) passed.add(file);
  return isUnsure;
}

/** The files that a `require` at the very start of a file names. */
export function firstRequired(setup: Setup, file: string): readonly string[] {
  return leadingRequires(setup, file).next().value ?? [];
}

/** The files of the standard library and of shards that one of the user's files starts by requiring. */
export function librariesFirstRequired(setup: Setup, file: string): readonly string[] {
  const libraries: string[] = [];
  for (const paths of isUserFile(setup, file) ? leadingRequires(setup, file) : []) {
    if (paths.some((path) => isUserFile(setup, path))) break;
    libraries.push(...paths);
  }
  return libraries;
}

function* leadingRequires(setup: Setup, file: string): Generator<readonly string[], undefined> {
  const { host, settings } = setup;
  const tree = treeOf(setup, file);
  for (const node of tree?.kind === "Expressions" ? tree.expressions : [tree]) {
    const paths = node?.kind === "Require" && findRequired(host, settings.library.searchPath, node.path, file);
    if (!paths) return;
    yield paths;
  }
}

/** `undefined` stands for names that cannot be told. */
function requiredIn(tree: Node | undefined): (string | undefined)[] {
  if (!tree) return [undefined];
  const names: (string | undefined)[] = [];
  walk(tree, (node) => {
    if (node.kind === "Require") names.push(node.path);
    if (node.kind === "MacroLiteral" && node.value.includes("require ")) names.push(undefined);
    return !["Def", "ClassDef", "EnumDef", "LibDef", "Call"].includes(node.kind);
  });
  return names;
}

/** Nothing, if the file cannot be read or parsed. */
export function treeOf(setup: Setup, file: string): Node | undefined {
  const { host, trees } = setup;
  setup.workspace.takeEdit(setup, file);
  try {
    const source = trees.sourceOf(file, host.readSource(file));
    return trees.treeOf(source, () => parseSource(source, { dialect: dialectOf(setup) }));
  } catch (error) {
    if (error instanceof HostError || error instanceof SourceError) return undefined;
    throw error;
  }
}
