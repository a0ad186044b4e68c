import { expect, test } from "vitest";
import { nativeTriple, parseTarget } from "../../src/host/target.js";

test.each([
  ["x86_64-linux-gnu", "x86_64-linux-gnu", ["linux", "gnu", "unix", "bits64"]],
  ["aarch64-unknown-linux-musl", "aarch64-linux-musl", ["aarch64", "musl", "unix"]],
  ["arm64-apple-darwin23.1", "aarch64-darwin", ["darwin", "unix", "apple"]],
  ["x86_64-pc-windows-msvc", "x86_64-windows-msvc", ["win32", "msvc"]],
  ["i686-unknown-freebsd13.2", "i386-freebsd", ["freebsd", "freebsd13", "bsd", "bits32"]],
  ["wasm32-wasi", "wasm32-wasi", ["wasi", "wasm32"]],
])("%s has its flags and its bindings", (triple, bindings, flags) => {
  expect(parseTarget(triple)).toMatchObject({ bindings, flags: expect.arrayContaining(flags) });
});

test("an unknown architecture is refused by name", () => {
  expect(() => parseTarget("z80-linux")).toThrow("'z80-linux' is not a target");
});

test("Node's words for a machine give a triple", () => {
  expect(nativeTriple("darwin", "arm64")).toBe("aarch64-apple-darwin");
});
