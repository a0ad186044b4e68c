// Finds what expanded code still names on the disk, beside the files of its program.
import { kindOf } from "../../host/disk.js";
import type { Host } from "../../host/host.js";
import { HostError } from "../../host/host-error.js";
import { findRequired } from "../../host/required-files.js";
import { parse } from "../../index.js";
import { basename, dirname, resolve } from "../../paths.js";
import { walk } from "../../syntax/children.js";
import type { Node } from "../../syntax/nodes.js";

interface Code {
  readonly path: string;
  readonly code: string;
}

/** The folders of requires such as "./plugins/*". Each must exist, also if it holds no Crystal file. */
export function globbedFolders({ path, code }: Code): string[] {
  return (code.includes("/*") ? namesIn(() => code, requiredName) : [])
    .filter((name) => name.startsWith(".") && ["*", "**"].includes(basename(name)))
    .map((name) => resolve(dirname(path), dirname(name)))
    .filter((folder) => kindOf(folder) === "folder");
}

/** The sources of the programs that macro code which stays as written will `run`. Shards are looked for in `libs`. */
export function sourcesToRun(host: Host, libs: readonly string[], files: readonly Code[]): string[] {
  const find = (names: readonly string[], from: string): string[] =>
    names.flatMap((name) => findRequired(host, libs, name, from) ?? []);
  const mayRun = files.filter(({ code }) => code.includes("run") && (code.includes("{{") || code.includes("{%")));
  const sources = new Set(
    mayRun.flatMap(({ path, code }) =>
      find(
        namesIn(() => code, runName),
        path,
      ),
    ),
  );
  for (const path of sources) {
    for (const required of find(
      namesIn(() => host.readSource(path), requiredName),
      path,
    ))
      sources.add(required);
  }
  return [...sources];
}

function requiredName(node: Node): string | undefined {
  return node.kind === "Require" ? node.path : undefined;
}

function runName(node: Node): string | undefined {
  const program = node.kind === "Call" && node.name === "run" && !node.obj ? node.args[0] : undefined;
  return program?.kind === "StringLiteral" ? program.value : undefined;
}

function namesIn(read: () => string, nameOf: (node: Node) => string | undefined): string[] {
  const names: string[] = [];
  try {
    walk(parse(read()), (node) => {
      const name = nameOf(node);
      if (name !== undefined) names.push(name);
      return true;
    });
  } catch (error) {
    // Such code has had its diagnostic, is not used, or is too deep to read again.
    if (!(error instanceof SyntaxError || error instanceof RangeError || error instanceof HostError)) throw error;
  }
  return names;
}
