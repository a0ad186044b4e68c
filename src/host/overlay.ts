// Lays texts that are not saved over a host's files.
import { dirname, isInside, relative, resolve } from "../paths.js";
import type { Host } from "./host.js";

/** `overlay` has the texts by absolute path. A file need not exist, nor its folder, and a link to it leads to its text. */
export function withOverlay(host: Host, overlay: ReadonlyMap<string, string>): Host {
  if (overlay.size === 0) return host;
  const realPath = (path: string): string =>
    host.kindOf(path) !== undefined || dirname(path) === path
      ? host.realPath(path)
      : resolve(realPath(dirname(path)), relative(dirname(path), path));
  const texts = new Map([...overlay].map(([path, text]) => [realPath(path), text]));
  const textOf = (path: string): string | undefined => overlay.get(path) ?? texts.get(realPath(path));
  const namesIn = (folder: string): string[] =>
    [...texts.keys()]
      .filter((path) => path !== folder && isInside(folder, path))
      .map((path) => relative(folder, path).split("/")[0]);

  function readSource(path: string): string {
    const text = textOf(path);
    return text === undefined ? host.readSource(path) : cleanSource(text);
  }

  function kindOf(path: string): ReturnType<Host["kindOf"]> {
    const kind = overlay.has(path) ? "file" : host.kindOf(path);
    if (kind || unsaved.length === 0) return kind;
    const real = realPath(path);
    return texts.has(real) ? "file" : unsaved.some((file) => isInside(real, file)) ? "folder" : undefined;
  }

  const unsaved = [...texts.keys()].filter((path) => host.kindOf(path) === undefined);
  return {
    ...host,
    readSource,
    readFile: (path) => textOf(path) ?? host.readFile(path),
    kindOf,
    list: (folder) => [...new Set([...host.list(folder), ...namesIn(realPath(folder))])].sort(),
    realPath,
  };
}

/** Drops a byte-order mark, and makes each CRLF a "\n". */
export function cleanSource(text: string): string {
  return (text.startsWith("\ufeff") ? text.slice(1) : text).replaceAll("\r\n", "\n");
}
