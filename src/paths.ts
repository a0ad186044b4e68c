// Works on paths as text, with no disk and no working directory.
//
// Results are joined with "/" on every system. A backslash separates only in a path that starts with a Windows drive
// or share, since elsewhere it may be part of a name.

export function isAbsolute(path: string): boolean {
  return rootOf(withSlashes(path)) !== "";
}

/** Without ".", repeated or trailing slashes, and with each ".." applied where it can be. */
export function normalize(path: string): string {
  const text = withSlashes(path);
  if (!/(?:^|\/)\.{1,2}(?:\/|$)|\/\/|\/$|^$/.test(text)) return text;
  const root = rootOf(text);
  const names: string[] = [];
  for (const name of text.slice(root.length).split("/")) {
    if (name === "" || name === ".") continue;
    if (name !== "..") names.push(name);
    else if (names.length > 0 && names.at(-1) !== "..") names.pop();
    else if (root === "") names.push(name);
  }
  return root + names.join("/") || ".";
}

export function join(...parts: readonly string[]): string {
  return normalize(parts.filter((part) => part !== "").reduce(appended, ""));
}

/** Follows each path from the one before it, as `cd` would. The result is absolute if any of them is. */
export function resolve(folder: string, ...paths: readonly string[]): string {
  return normalize(paths.reduce((from, path) => (isAbsolute(path) ? path : appended(from, path)), folder));
}

export function dirname(path: string): string {
  const { root, rest } = split(path);
  return root + rest.slice(0, Math.max(rest.lastIndexOf("/"), 0)) || ".";
}

export function basename(path: string, extension = ""): string {
  const { rest } = split(path);
  const name = rest.slice(rest.lastIndexOf("/") + 1);
  return name !== extension && name.endsWith(extension) ? name.slice(0, name.length - extension.length) : name;
}

/** With its dot; empty for a name that has none, or only a leading one. */
export function extname(path: string): string {
  const name = basename(path);
  const dot = name.lastIndexOf(".");
  return dot > 0 && name !== ".." ? name.slice(dot) : "";
}

/** The way from `folder` to `path`, both absolute: empty if they are the same, and `path` if it is on another drive. */
export function relative(folder: string, path: string): string {
  const [from, to] = [split(normalize(folder)), split(normalize(path))];
  if (from.root !== to.root) return to.root + to.rest;
  const [left, entered] = [namesIn(from.rest), namesIn(to.rest)];
  let shared = 0;
  while (shared < left.length && left[shared] === entered[shared]) shared++;
  return [...left.slice(shared).map(() => ".."), ...entered.slice(shared)].join("/");
}

/** Whether `path` is `folder` itself or lies below it. */
export function isInside(folder: string, path: string): boolean {
  const [outer, inner] = [normalize(folder), normalize(path)];
  return (
    inner.startsWith(outer) && (inner.length === outer.length || outer.endsWith("/") || inner[outer.length] === "/")
  );
}

function appended(folder: string, path: string): string {
  return folder === "" || folder.endsWith("/") ? folder + path : `${folder}/${path}`;
}

function withSlashes(path: string): string {
  if (path.startsWith("\\\\")) return `\\\\${path.slice(2).replaceAll("\\", "/")}`;
  return path[1] === ":" && /^[a-z]:[\\/]/i.test(path) ? path.replaceAll("\\", "/") : path;
}

/** "/", a drive such as "C:/", the two backslashes that start a share, or nothing for a relative path. */
function rootOf(path: string): string {
  return path.startsWith("/") ? "/" : (/^(?:[a-z]:\/|\\\\)/i.exec(path)?.[0] ?? "");
}

function split(path: string): { root: string; rest: string } {
  const text = withSlashes(path);
  const root = rootOf(text);
  let end = text.length;
  while (end > root.length && text[end - 1] === "/") end--;
  return { root, rest: text.slice(root.length, end) };
}

function namesIn(path: string): string[] {
  return path === "" ? [] : path.split("/");
}
