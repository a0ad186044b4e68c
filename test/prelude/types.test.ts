// Holds the built-in prelude's types against those of the installed standard library.
import { beforeAll, describe, expect, test } from "vitest";
import { createHost } from "../../src/host/node-host.js";
import { settingsFor } from "../../src/host/settings.js";
import { findStdlib } from "../../src/host/stdlib.js";
import { declarePrelude } from "../../src/program/declare/index.js";
import { createProgram } from "../../src/program/model/create.js";
import { declarationOf } from "../../src/program/types/create.js";
import { ancestorsOf } from "../../src/program/types/hierarchy.js";
import { typeName } from "../../src/program/types/name.js";
import type { DeclaredType } from "../../src/program/types/type.js";

const installed = findStdlib(createHost({ cwd: process.cwd() }), undefined);
const isOlder = Number(installed.version.split(".")[1]) < 21;

async function publicTypes(stdlib: string) {
  const host = createHost({ cwd: process.cwd() });
  const program = createProgram(host, settingsFor({}, host, stdlib), []);
  declarePrelude(program);
  expect(program.findings).toEqual([]);
  const types = new Map<string, DeclaredType>();
  const spaces = [program.types.topLevel];
  for (const space of spaces) {
    for (const type of space.names.values()) {
      if (type.kind !== "declared" || type.private || type.form === "lib") continue;
      types.set(typeName(type, false), type);
      spaces.push(type);
    }
  }
  return types;
}

test("the built-in prelude loads without a fault", async () => {
  expect([...(await publicTypes("builtin")).keys()]).toContain("File::NotFoundError");
});

describe.skipIf(installed.builtin)("against the installed library", () => {
  let ours: Map<string, DeclaredType>;
  let theirs: Map<string, DeclaredType>;
  beforeAll(async () => {
    ours = await publicTypes("builtin");
    theirs = await publicTypes(installed.folder);
  }, 120_000);

  /** An older library has `Mutex` as a class. */
  const shared = () => [...ours.keys()].filter((name) => theirs.has(name) && !(isOlder && name === "Mutex"));
  const ancestry = (type) =>
    ancestorsOf(type)
      .filter((ancestor) =>
        [ours, theirs].every((types) => types.has(typeName(declarationOf(ancestor) ?? ancestor, false))),
      )
      .map((ancestor) => typeName(ancestor));

  test("each type has the same kind and parameters", () => {
    const headings = (types) =>
      shared().map((name) => `${types.get(name).abstract} ${types.get(name).form} ${typeName(types.get(name))}`);
    expect(shared().length).toBeGreaterThan(150);
    expect(headings(ours)).toEqual(headings(theirs));
  });

  test("each type has the same ancestors, or more than an older library gives it", () => {
    for (const name of shared()) {
      const wanted = ancestry(theirs.get(name));
      const found = ancestry(ours.get(name)).filter((ancestor) => !isOlder || wanted.includes(ancestor));
      expect.soft(found, name).toEqual(wanted);
    }
  });

  test("no type of the top level is missing, but for the runtime's own", () => {
    const internal = /::|^(LLVM|Levenshtein)$/;
    expect([...theirs.keys()].filter((name) => !internal.test(name) && !ours.has(name))).toEqual([]);
  });

  test.skipIf(isOlder)("no type is made up", () => {
    expect([...ours.keys()].filter((name) => !theirs.has(name))).toEqual([]);
  });
});
