// Finds the files that a `require` names, and reads them.

import { SourceError } from "../../diagnostics/finding.js";
import { didYouMean } from "../../diagnostics/suggest.js";
import { HostError } from "../../host/host-error.js";
import { findRequired } from "../../host/required-files.js";
import { isLibraryFile } from "../../host/surroundings.js";
import { addMember, setEntry } from "../../journal.js";
import { basename, dirname, resolve } from "../../paths.js";
import type { Source, Span } from "../../source/source.js";
import type { Node, Require } from "../../syntax/nodes.js";
import { parseSource } from "../../syntax/parse.js";
import type { Frame } from "../model/agenda.js";
import { dialectOf } from "../model/extension.js";
import type { Program, SourceFile } from "../model/program.js";
import { attempt, noteMissing } from "./frame.js";
import { libraryParts } from "./library-parts.js";

/** `loaded` is to take the files that this `require` is the first to name. */
export function findFiles(frame: Frame, node: Require): { paths: string[]; loaded: SourceFile[] } | undefined {
  const { program } = frame;
  const { library } = program.settings;
  const paths = findRequired(program.host, library.searchPath, node.path, node.span?.source.file ?? "");
  if (paths) {
    const loaded: SourceFile[] = [];
    setEntry(program.types, program.required, node, loaded);
    return { paths, loaded };
  }
  const part = library.builtin ? libraryParts.get(node.path.split("/")[0] ?? "") : undefined;
  if (part === "optional") {
    program.incomplete = "library";
    const message =
      `The built-in prelude has no "${node.path}", so its types and macros are unknown. ` +
      "Install Crystal, or name a standard library with --stdlib DIR or CRYSTAL_PATH.";
    program.findings.push(new SourceError("missing-library", message, node.span).toFinding("warning"));
  } else if (!part) {
    const message = `No file is found for require "${node.path}".${advice(program, node)}`;
    program.findings.push(new SourceError("missing-file", message, node.span).toFinding());
    noteMissing(frame, undefined);
  }
  return undefined;
}

/** `cause` is the `require` that names it. */
export function readFile(frame: Frame, path: string, cause: Span | undefined): SourceFile {
  const { program } = frame;
  addMember(program.types, program.loaded, path);
  const read = attempt(frame, () => readSource(program, path, cause));
  const tree: Node | undefined = read && attempt(frame, () => parseFile(program, read));
  if (!tree) noteMissing(frame, read?.text);
  const file: SourceFile = {
    source: read ?? { file: path, text: "" },
    tree: tree ?? { kind: "Nop" },
    library: isLibraryFile(program, path),
  };
  setEntry(program.types, program.files, path, file);
  return file;
}

function parseFile(program: Program, source: Source): Node {
  const parse = (): Node => parseSource(source, { dialect: dialectOf(program) });
  return program.trees ? program.trees.treeOf(source, parse) : parse();
}

function readSource({ host, trees }: Program, path: string, cause: Span | undefined): Source {
  try {
    const text = host.readSource(path);
    return trees?.sourceOf(path, text) ?? { file: path, text };
  } catch (error) {
    throw error instanceof HostError ? new SourceError(error.code, error.message, cause) : error;
  }
}

function advice({ host, settings }: Program, { path, span }: Require): string {
  const isRelative = path.startsWith(".");
  const roots = isRelative ? [dirname(span?.source.file ?? "")] : settings.library.searchPath;
  const folders = roots
    .map((root) => resolve(root, dirname(path)))
    .filter((folder) => host.kindOf(folder) === "folder");
  const names = folders.flatMap((folder) => host.list(folder)).map((name) => name.replace(/\.cr$/, ""));
  const nearMiss = didYouMean(
    basename(path),
    names.filter((name) => name !== basename(path)),
  );
  return nearMiss || (isRelative ? "" : " If it is a shard, run `shards install` first.");
}
