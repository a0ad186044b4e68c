// A host whose files are a table, for tests that need no disk and no process.
import type { Host } from "../../src/host/host.js";
import { HostError } from "../../src/host/host-error.js";
import { resolve } from "../../src/paths.js";

/** Relative paths in `files` start from the host's `cwd`, "/project". Commands are refused. */
export function memoryHost(files: Record<string, string>, env: Record<string, string> = {}): Host {
  const cwd = "/project";
  const texts = new Map(Object.entries(files).map(([path, text]) => [resolve(cwd, path), text]));
  const readFile = (path: string): string => {
    const text = texts.get(path);
    if (text === undefined) throw new HostError("unreadable-file", `Cannot read ${path}: there is no such file.`);
    return text;
  };
  const list = (folder: string): string[] => {
    const prefix = folder.endsWith("/") ? folder : `${folder}/`;
    const inside = [...texts.keys()].filter((path) => path.startsWith(prefix));
    return [...new Set(inside.map((path) => path.slice(prefix.length).split("/")[0]))].sort();
  };
  const refuse = (): never => {
    throw new HostError("exec-refused", "This host runs no commands.");
  };
  return {
    cwd,
    readFile,
    readSource: readFile,
    locate: (name) => resolve(cwd, name),
    list,
    kindOf: (path) => (texts.has(path) ? "file" : list(path).length > 0 ? "folder" : undefined),
    realPath: (path) => path,
    env: (name) => env[name],
    machine: () => ({ triple: "x86_64-pc-linux-gnu", builtinLibrary: "/prelude" }),
    compilerFolder: () => undefined,
    installedLibrary: () => undefined,
    timed: (_, work) => work(),
    command: refuse,
    runProgram: refuse,
  };
}
