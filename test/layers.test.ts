import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path/posix";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

/** Each part may import those after it. */
const order = `cli lsp index deep-thread session testing previews render typing cache program macro syntax
  host diagnostics source api journal maps paths`.split(/\s+/);

const root = fileURLToPath(new URL("../src", import.meta.url));

const imports = readdirSync(root, { recursive: true, encoding: "utf8" })
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => file.endsWith(".ts"))
  .flatMap((file) =>
    [...readFileSync(`${root}/${file}`, "utf8").matchAll(/(?:\bfrom |^import |\bimport\()"([^"]+)"/gm)].map(
      ([, name]) => ({ file, target: name.startsWith(".") ? join(dirname(file), name) : name, name }),
    ),
  );

const inner = imports.filter(({ name, target }) => name.startsWith(".") && !target.startsWith(".."));

/** A file counts as one with the folder of its name. */
function partsOf(path) {
  return path.replace(/(\.d)?\.[jt]s$/, "").split("/");
}

/** The imports that lie on a circle among the entries of one folder, where one of the two ends is a folder. */
function onCircles(links) {
  const crossings = links.flatMap(({ file, target }) => {
    const [from, to] = [partsOf(file), partsOf(target)];
    const level = from.findIndex((part, index) => part !== to[index]);
    if (level < 0 || level === to.length) return [];
    const [start, end] = [from, to].map((parts) => parts.slice(0, level + 1).join("/"));
    return [{ start, end, hasFolder: Math.max(from.length, to.length) > level + 1, shown: `${file} -> ${target}` }];
  });
  const reaches = (start, goal) => {
    const seen = new Set([start]);
    for (const part of seen) for (const crossing of crossings) if (crossing.start === part) seen.add(crossing.end);
    return seen.has(goal);
  };
  return crossings.filter(({ start, end, hasFolder }) => hasFolder && reaches(end, start)).map(({ shown }) => shown);
}

test("every part of the source has its place in the order", () => {
  expect(inner.length).toBeGreaterThan(1000);
  expect([...new Set(inner.map(({ file }) => partsOf(file)[0]))].filter((part) => !order.includes(part))).toEqual([]);
});

test("imports run one way through the layers", () => {
  const rank = (path) => order.indexOf(partsOf(path)[0]);
  const backwards = inner.filter(({ file, target }) => rank(target) < rank(file));
  expect(backwards.map(({ file, target }) => `${file} -> ${target}`)).toEqual([]);
});

test("no folders import each other in a circle", () => {
  expect(onCircles(inner)).toEqual([]);
});

test("a circle through three folders is found", () => {
  const links = ["a/x.ts b/x.js", "b/y.ts c/x.js", "c/y.ts a/z.js", "c/y.ts d/x.js"].map((link) => link.split(" "));
  expect(onCircles(links.map(([file, target]) => ({ file, target })))).toHaveLength(3);
});

test("only the host, the command line and the language server import Node's modules", () => {
  const users = imports.filter(({ name, file }) => name.startsWith("node:") && !/^(host|cli|lsp)\//.test(file));
  expect(users.map(({ file, name }) => `${file} -> ${name}`)).toEqual([]);
});
