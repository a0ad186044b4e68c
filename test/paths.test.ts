import { posix } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { basename, dirname, extname, isAbsolute, isInside, join, relative, resolve } from "../src/paths.js";

const anyRelative = fc
  .array(fc.constantFrom("a", "ab", "b.cr", ".git", "x\\y", ".", ".."), { minLength: 1, maxLength: 5 })
  .map((names) => names.join("/"));
const anyAbsolute = anyRelative.map((path) => `/${path}`);

test("paths agree with Node's own on a POSIX system", () => {
  const property = fc.property(anyAbsolute, fc.oneof(anyAbsolute, anyRelative), (folder, path) => {
    const target = posix.resolve(folder, path);
    expect(resolve(folder, path)).toBe(target);
    expect(join(path, folder)).toBe(posix.join(path, folder));
    expect(relative(folder, target)).toBe(posix.relative(folder, target));
    expect(isInside(folder, target)).toBe(posix.relative(folder, target).split("/")[0] !== "..");
    expect([dirname(path), basename(path), extname(path)]).toEqual([
      posix.dirname(path),
      posix.basename(path),
      posix.extname(path),
    ]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("a path on a Windows drive is absolute, and is given back with slashes", () => {
  expect(isAbsolute("C:\\app")).toBe(true);
  expect(resolve("C:\\app\\src", "../lib/a.cr")).toBe("C:/app/lib/a.cr");
  expect(dirname("C:\\app")).toBe("C:/");
  expect(relative("C:\\app", "D:\\lib")).toBe("D:/lib");
});
