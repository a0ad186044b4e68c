// Follows a `require`: reads, parses and declares each file that it is the first to name.

import { SourceError } from "../../diagnostics/finding.js";
import { didYouMean } from "../../diagnostics/suggest.js";
import { HostError } from "../../host/host-error.js";
import { basename, dirname, resolve } from "../../paths.js";
import type { Node, Require } from "../../syntax/nodes.js";
import { parseSource } from "../../syntax/parse.js";
import type { Source, Span } from "../../syntax/source.js";
import { findRequired } from "../lookup/files.js";
import { dialectOf } from "../model/extension.js";
import { isLibraryFile, type Program, type SourceFile } from "../model/program.js";
import { attempt, bodyFrame, type Frame, lose, type Pass } from "./frame.js";
import { libraryParts } from "./library-parts.js";
import { declareAll } from "./walk.js";

export function declareRequire(frame: Frame, node: Require): void {
  const { program } = frame;
  const { library } = program.settings;
  const paths = findRequired(program.host, library.searchPath, node.path, node.span?.source.file ?? "");
  if (paths) {
    const files: SourceFile[] = [];
    program.required.set(node, files);
    for (const path of paths) if (!program.loaded.has(path)) files.push(declareFile(frame.pass, path, node.span));
    return;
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
    lose(frame, undefined);
  }
}

/** `cause` is the `require` that names it. */
export function declareFile(pass: Pass, path: string, cause: Span | undefined): SourceFile {
  const { program } = pass;
  const frame = bodyFrame(pass, program.types.topLevel);
  program.loaded.add(path);
  const read = attempt(frame, () => readSource(program, path, cause));
  const tree: Node | undefined = read && attempt(frame, () => parseFile(program, read));
  if (!tree) lose(frame, read?.text);
  const file: SourceFile = {
    source: read ?? { file: path, text: "" },
    tree: tree ?? { kind: "Nop" },
    library: isLibraryFile(program, path),
  };
  program.files.set(path, file);
  file.skippedAt = declareAll(frame, file.tree.kind === "Expressions" ? file.tree.expressions : [file.tree]);
  pass.annotations = [];
  return file;
}

function parseFile(program: Program, source: Source): Node {
  const parse = (): Node => parseSource(source, { dialect: dialectOf(program) });
  return program.trees ? program.trees.treeOf(source, parse) : parse();
}

function readSource({ host }: Program, path: string, cause: Span | undefined): Source {
  try {
    return { file: path, text: host.readSource(path) };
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
