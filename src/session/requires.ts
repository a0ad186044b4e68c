// Looks at what files require, without running their macros.
import { SourceError } from "../diagnostics/finding.js";
import { HostError } from "../host/host-error.js";
import { findRequired } from "../host/required-files.js";
import { isUserFile } from "../host/surroundings.js";
import { dialectOf } from "../program/model/extension.js";
import type { Node } from "../syntax/nodes.js";
import { parseSource } from "../syntax/parse.js";
import type { Setup } from "./setup.js";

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
