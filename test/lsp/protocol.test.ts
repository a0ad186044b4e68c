import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";
import { Client, none, serverOn, shard, some } from "./client.js";

test.each([
  [["bin/crystal-macro.js", "lsp"]],
  [["bin/crystal-macro-lsp.js"]],
  [["bin/crystal-macro-lsp.js", "--stdio"]],
])("%j serves between initialize and shutdown, and then exits with 0", async (command) => {
  const client = new Client(scratch({ "main.cr": "record A, a : Int32\n" }), { command });
  const hover = () => client.hover("main.cr", "‸record");
  await expect(hover()).rejects.toMatchObject({ code: -32002 });
  expect(await client.initialize()).toMatchObject({
    capabilities: { positionEncoding: "utf-16", hoverProvider: true },
  });
  await expect(client.initialize()).rejects.toMatchObject({ code: -32600 });
  await expect(client.request("textDocument/rename", {})).rejects.toMatchObject({ code: -32601 });
  expect(await hover()).toContain("struct A");
  client.open("main.cr");
  expect(await client.request("shutdown")).toBe(null);
  await expect(hover()).rejects.toMatchObject({ code: -32600 });
  client.notify("exit");
  expect(await client.exit).toBe(0);
});

test("it exits with 1 without a shutdown, and when its input ends", async () => {
  const [told, left] = [await serverOn({}), await serverOn({})];
  told.notify("exit");
  left.process.stdin.end();
  expect([await told.exit, await left.exit]).toEqual([1, 1]);
});

test("what macros print stays out of the output", async () => {
  const main = '{% puts "hello" %}\n{% begin %}A = 1{% debug %}{% end %}\n{{ `echo noise >&2` }}\n';
  const client = await serverOn({ "main.cr": main }, { settings: { exec: true } });
  client.open("main.cr");
  expect(await client.diagnostics("main.cr")).toEqual([]);
});

test("positions count UTF-16 units, after a byte-order mark and with any line ends", async () => {
  const client = await serverOn({});
  client.open("main.cr", '\ufeffp "😀é", {{ 1.nope }}\r\n# a\rb\r\np "😀😀"; record A, a : Int32\r\n');
  const [{ range }] = await client.diagnostics("main.cr");
  expect(client.shown({ uri: client.uri("main.cr"), range })).toMatch(/^main.cr:1 (1\.)?nope$/);
  const hover = await client.request("textDocument/hover", client.at("main.cr", "‸record"));
  expect(hover.range).toEqual({ start: { line: 3, character: 10 }, end: { line: 3, character: 16 } });
  const beyond = { textDocument: { uri: client.uri("main.cr") }, position: { line: 99, character: 99 } };
  expect(await client.request("textDocument/hover", beyond)).toBe(null);
});

test("URIs may hold spaces and other scripts, and come back as the client spelt them", async () => {
  const client = await serverOn({
    "my 項目/a#b%.cr": 'require "./макрос"\nm 1, 2\nm 1\n',
    "my 項目/макрос.cr": "macro m(a)\nend\n",
  });
  const spelt = client.uri("my 項目/a#b%.cr").replace("my", "%6dy");
  client.open(spelt);
  expect(await client.diagnostics(spelt)).toHaveLength(1);
  expect(await client.definition(spelt, "‸m 1\n")).toEqual(["my 項目/макрос.cr:1 m"]);
});

test("each workspace folder is a project of its own, and folders come and go", async () => {
  const app = (name: string) => `macro m\n  ${name.toUpperCase()} = 1\nend\nm\n{% raise "in ${name}" %}\n`;
  const names = ["one", "two", "three"];
  const files = names.flatMap((name) => [
    [`${name}/shard.yml`, shard["shard.yml"]],
    [`${name}/src/app.cr`, app(name)],
  ]);
  const client = new Client(scratch(Object.fromEntries(files)));
  const [one, two, three] = names.map((name) => ({ uri: client.uri(name), name }));
  await client.initialize({ params: { workspaceFolders: [one, two] } });
  for (const name of ["one", "two"]) {
    expect(await client.diagnostics(`${name}/src/app.cr`)).toMatchObject([{ message: `in ${name}` }]);
    expect(await client.hover(`${name}/src/app.cr`, "\n‸m\n")).toContain(`${name.toUpperCase()} = 1`);
  }
  client.notify("workspace/didChangeWorkspaceFolders", { event: { added: [three], removed: [one] } });
  await client.diagnostics("one/src/app.cr", none);
  await client.diagnostics("three/src/app.cr", some);
  expect((await client.request("workspace/symbol", { query: "t" })).map(({ name }) => name)).toEqual(["TWO", "THREE"]);
});

test("a file outside any folder and an untitled buffer are served, and other schemes are not", async () => {
  const client = await serverOn({}, { params: { workspaceFolders: null, rootUri: null } });
  for (const file of ["new/loose.cr", "untitled:Untitled-1"]) {
    client.open(file, "record A, a : Int32\n{% raise 1 %}\n");
    expect(await client.diagnostics(file)).toHaveLength(1);
    expect(await client.hover(file, "‸record")).toContain("struct A");
    client.close(file);
    await client.diagnostics(file, none);
  }
  client.open("git:/old.cr", "record A, a : Int32\n");
  expect(await client.hover("git:/old.cr", "‸record")).toBeUndefined();
  const missing = { textDocument: { uri: client.uri("missing.cr") }, position: { line: 0, character: 0 } };
  expect(await client.request("textDocument/hover", missing)).toBe(null);
});

test("a file of the standard library is not checked, and shows the values of the user's program", async () => {
  const client = await serverOn({ "main.cr": "record Rectangle, width : Int32\n" });
  client.open("main.cr");
  const [{ uri }] = await client.request("textDocument/definition", client.at("main.cr", "‸record"));
  client.open(uri);
  const [tag] = /struct \{\{.*?\}\}/.exec(client.textOf(uri));
  expect(await client.hover(uri, tag.replace("{{", "{{‸"))).toContain("Rectangle");
  await client.diagnostics("main.cr");
  expect(client.sent("textDocument/publishDiagnostics").map((each) => each.uri)).not.toContain(uri);
});

test("a program that nests too deeply for Node's own stack is answered", async () => {
  const main = "macro down(n)\n  {% if n > 0 %} down({{ n - 1 }}) {% else %} BOTTOM = 1 {% end %}\nend\ndown(900)\n";
  const client = await serverOn({ "main.cr": main });
  client.open("main.cr");
  expect(await client.diagnostics("main.cr")).toEqual([]);
  expect(await client.hover("main.cr", "‸down(900)")).toContain("BOTTOM = 1");
});

test("the other commands do not carry the server", () => {
  expect(readFileSync("dist/lib/lsp.cjs", "utf8")).toContain("textDocument/hover");
  expect(readFileSync("dist/lib/cli.cjs", "utf8")).not.toContain("textDocument/hover");
});
