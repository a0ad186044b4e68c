import { chmodSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { hasCompiler } from "../support/programs.js";
import { scratch } from "../support/scratch.js";
import { Client, none, serverOn, shard, some } from "./client.js";

const macros = `macro field(name)
  {% name.raise "A field needs a symbol." unless name.is_a?(SymbolLiteral) %}
  def {{ name.id }}
  end
end
`;

const project = {
  ...shard,
  "src/app.cr": 'require "./macros"\nrequire "./user"\n',
  "src/macros.cr": macros,
  "src/user.cr": "class User\n  field :name\nend\n",
};

test("an error comes from the unsaved text, with its notes, and goes when it is mended", async () => {
  const client = await serverOn(project);
  client.open("src/user.cr");
  expect(await client.diagnostics("src/user.cr")).toEqual([]);
  client.edit("src/user.cr", ":name", "12");
  const [error, ...others] = await client.diagnostics("src/user.cr");
  expect(others).toEqual([]);
  expect(error).toMatchObject({
    severity: 1,
    code: "macro-raise",
    source: "crystal-macro",
    message: "A field needs a symbol.",
  });
  expect(client.shown({ uri: client.uri("src/user.cr"), range: error.range })).toBe("src/user.cr:2 12");
  expect(error.relatedInformation.map(({ location }) => client.shown(location))).toContain("src/macros.cr:2 ");
  client.edit("src/user.cr", "12", ":age");
  expect(await client.diagnostics("src/user.cr")).toEqual([]);
});

test("an error in a file that is not open is cleared by an edit elsewhere, and by closing the buffer", async () => {
  const client = await serverOn(project);
  client.open("src/macros.cr");
  for (const mend of [() => client.edit("src/macros.cr", "StringL", "SymbolL"), () => client.close("src/macros.cr")]) {
    client.edit("src/macros.cr", "SymbolL", "StringL");
    expect(await client.diagnostics("src/user.cr", some)).toHaveLength(1);
    mend();
    await client.diagnostics("src/user.cr", none);
  }
});

test("a change on disk is checked when the client tells of it", async () => {
  const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
  const client = await serverOn({ ...project, "src/user.cr": "field 1\n" }, { params: { capabilities } });
  expect(await client.diagnostics("src/user.cr")).toHaveLength(1);
  expect(client.sent("client/registerCapability")[0].registrations[0].method).toBe("workspace/didChangeWatchedFiles");
  writeFileSync(join(client.folder, "src/user.cr"), "field :a\n");
  client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: client.uri("src/user.cr"), type: 2 }] });
  await client.diagnostics("src/user.cr", none);
});

test("a file gets no false error while the file that requires it is half typed", async () => {
  const client = await serverOn(project);
  client.open("src/app.cr");
  client.edit("src/app.cr", '"./user"', '"./user" (');
  client.open("src/user.cr");
  expect(await client.diagnostics("src/user.cr")).toEqual([]);
  expect(await client.diagnostics("src/app.cr")).toMatchObject([{ code: "syntax-error" }]);
  expect(await client.hover("src/user.cr", "‸field")).toContain("def name");
});

test("a file outside a project is checked in the open file that requires it", async () => {
  const client = await serverOn({ "a.cr": `${macros}require "./b"\n`, "b.cr": "class B\n  field :b\nend\n" });
  client.open("a.cr");
  client.open("b.cr");
  expect(await client.diagnostics("b.cr")).toEqual([]);
});

test.skipIf(!hasCompiler)("a template has diagnostics and hovers of its own, from its unsaved text", async () => {
  const app = `require "ecr"
macro twice(value)
  {{ value }} * 2
end
class Page
  getter title = "Hi"
  ECR.def_to_s "src/page.ecr"
end
Page.new.to_s(IO::Memory.new)
`;
  const files = { ...shard, "src/app.cr": app, "src/page.ecr": "<h1>\r\n😀 <%= title %> <%= twice(4) %></h1>\r\n" };
  const client = await serverOn(files, { settings: { stdlib: null } });
  client.open("src/page.ecr");
  expect(await client.diagnostics("src/page.ecr")).toEqual([]);
  expect(await client.hover("src/page.ecr", "‸twice")).toContain("4 * 2");
  expect(await client.definition("src/page.ecr", "‸title")).toEqual(["src/app.cr:6 getter"]);
  client.edit("src/page.ecr", "title", "titel");
  const [{ range, message }] = await client.diagnostics("src/page.ecr");
  expect(client.shown({ uri: client.uri("src/page.ecr"), range })).toBe("src/page.ecr:2 titel");
  expect(message).toContain("Did you mean 'title'?");
  client.edit("src/page.ecr", "titel", "title");
  expect(await client.diagnostics("src/page.ecr")).toEqual([]);
});

test("a burst of edits is checked as one", async () => {
  const client = await serverOn(project);
  client.open("src/user.cr");
  await client.diagnostics("src/user.cr");
  client.process.stdin.cork();
  for (let count = 0; count < 30; count++) client.edit("src/user.cr", "field ", `field ${count} # `);
  client.process.stdin.uncork();
  expect(await client.diagnostics("src/user.cr")).toHaveLength(1);
  expect(client.sent("textDocument/publishDiagnostics").length).toBeLessThan(10);
});

test("a bad shard.yml or setting is told, and the server goes on", async () => {
  const client = await serverOn(project, { settings: { stdlib: "/no/such/folder", flags: "x", colour: true } });
  client.open("src/user.cr");
  expect(await client.diagnostics("src/user.cr")).toMatchObject([
    { code: "not-checked", message: expect.stringContaining("/no/such/folder") },
  ]);
  expect(await client.hover("src/user.cr", "‸field")).toBeUndefined();
  expect(client.sent("window/showMessage").map(({ message }) => message)).toEqual([
    expect.stringContaining("'flags' must be a list of strings"),
    expect.stringContaining("no setting 'colour'"),
  ]);
  client.notify("workspace/didChangeConfiguration", { settings: { crystalMacro: { stdlib: "builtin" } } });
  await client.diagnostics("src/user.cr", none);
  writeFileSync(join(client.folder, "shard.yml"), "name: [");
  client.notify("textDocument/didSave", { textDocument: { uri: client.uri("src/user.cr") } });
  expect((await client.diagnostics("src/user.cr", some))[0].message).toContain("shard.yml");
});

test("a file that is opened through a link gets its diagnostics under that name", async () => {
  const folder = scratch(Object.fromEntries(Object.entries(project).map(([name, text]) => [`real/${name}`, text])));
  symlinkSync(join(folder, "real"), join(folder, "link"));
  const client = new Client(folder);
  await client.initialize();
  client.open("real/src/macros.cr");
  client.open("link/src/user.cr", "field 1\n");
  expect(await client.diagnostics("link/src/user.cr")).toHaveLength(1);
  expect(await client.definition("link/src/user.cr", "‸field")).toEqual(["real/src/macros.cr:1 field"]);
});

describe("commands", () => {
  const app = `${macros}
VERSION = {{ \`shards version\`.stringify.chomp }}
{{ \`touch ran; echo 'class Base; macro table; end; end; NAMES = [1]'\` }}
class User < Base
  table
  {% raise "No names." unless @top_level.has_constant?("NAMES") %}
  field 12
end
def built
  {{ system("touch ran").stringify }}
end
p built, VERSION
`;
  const files = { ...shard, "src/app.cr": app };
  const found = async (client: Client) => {
    client.open("src/app.cr");
    const diagnostics = await client.diagnostics("src/app.cr");
    await client.hover("src/app.cr", "‸system");
    const ran = existsSync(join(client.folder, "ran"));
    return {
      ran,
      lines: diagnostics.map(({ range, severity, code }) => `${range.start.line + 1} ${severity} ${code}`),
    };
  };
  const skipped = { ran: false, lines: ["8 4 exec-refused", "12 1 macro-raise", "15 4 exec-refused"] };

  test("are skipped with a hint, which sets off no false error and hides no certain one", async () => {
    const client = await serverOn(files);
    const { ran, lines } = await found(client);
    expect({ ran, lines }).toEqual(skipped);
    expect(await client.hover("src/app.cr", "‸shards version")).toContain('"1.2.3"');
  });

  test("leave an error that rests on a macro's arguments, and a warning for a likely slip", async () => {
    const library = `NAMES = [] of _
macro route(path)
  {% known = NAMES.size %}
  {% unless path.starts_with?("/") %}{% path.raise "No slash, unlike #{NAMES}." %}{% end %}
  {% if known == 0 %}{% raise "No names." %}{% end %}
end
macro get(path)
  route({{ path }})
end
macro counted
  route({{ "/" * NAMES.size }})
end
macro guarded
  {% if NAMES.empty? %}route("x"){% end %}
end
{{ \`echo '{% NAMES << 1 %} def generated; end'\` }}
`;
    const client = await serverOn({ "library.cr": library, "main.cr": "" });
    const foundIn = async (code: string) => {
      client.edit("main.cr", client.textOf("main.cr"), `require "./library"\n${code}`);
      return (await client.diagnostics("main.cr")).map(({ range, severity }) => [range.start.line + 1, severity]);
    };
    client.open("main.cr");
    expect(await foundIn('get "/a"\ncounted\nguarded\nget "b"\n')).toEqual([[5, 1]]);
    const type = "class A\n  getter title = 1\nend\n";
    expect(await foundIn(`${type}A.new.titel\n`)).toEqual([[5, 2]]);
    expect((await client.diagnostics("main.cr"))[0].message).toMatch(/Did you mean 'title'.*not certain/s);
    expect(await foundIn(`${type}A.new.title(1)\n`)).toEqual([[5, 2]]);
    expect(await foundIn(`${type}macro use\n  generated\nend\nuse\n`)).toEqual([]);
  });

  test("keep no hover in a large program waiting for a check, and it says what it lacks", async () => {
    const parts = Object.fromEntries(Array.from({ length: 101 }, (_, index) => [`parts/${index}.cr`, ""]));
    const main = `require "./parts/*"\nrequire "./slow"\nclass A\n  def a\n    {{ @type.stringify }}\n  end\nend\nclass B < A\nend\nB.new.a\n`;
    const slow = "def slow\n  {{ `touch started; while [ -f held ]; do sleep 0.05; done; echo 1` }}\nend\nslow\n";
    const files = { ...parts, "main.cr": main, "slow.cr": slow, held: "" };
    const client = await serverOn(files, { settings: { exec: true } });
    client.open("main.cr");
    await expect.poll(() => existsSync(join(client.folder, "started")), { timeout: 60_000 }).toBe(true);
    expect(await client.hover("main.cr", "‸@type")).toMatch(/"A".*not followed yet/s);
    rmSync(join(client.folder, "held"));
    await client.diagnostics("main.cr");
    const whole = await client.hover("main.cr", "‸@type");
    expect(whole).toContain('"B"');
    expect(whole).not.toContain("not followed");
  });

  test("that make a check slow do not hold back the errors of the edited file", async () => {
    const slow = "def slow\n  {{ `sleep 0.5; while [ -f held ]; do sleep 0.05; done; echo 1` }}\nend\nslow\n";
    const files = { "main.cr": `${macros}field :a\nrequire "./slow"\n`, "slow.cr": slow };
    const client = await serverOn(files, { settings: { exec: true } });
    client.open("main.cr");
    expect(await client.diagnostics("main.cr")).toEqual([]);
    // This check has nothing to do, and says nothing of how long the next will take.
    client.open("slow.cr");
    expect(await client.diagnostics("slow.cr")).toEqual([]);
    writeFileSync(join(client.folder, "held"), "");
    client.edit("main.cr", "field :a", "field(:a");
    client.notify("textDocument/didSave", { textDocument: { uri: client.uri("main.cr") } });
    expect(await client.diagnostics("main.cr")).toMatchObject([{ code: "syntax-error" }]);
    client.edit("main.cr", "field(:a", "field :b");
    expect(await client.diagnostics("main.cr")).toEqual([]);
    client.edit("main.cr", "field :b", "field 1");
    expect(await client.diagnostics("main.cr")).toMatchObject([{ code: "macro-raise" }]);
    rmSync(join(client.folder, "held"));
  });

  test("are not turned on by the configuration that an editor merges from the project", async () => {
    const client = await serverOn({ ...files, ".vscode/settings.json": '{ "crystalMacro.exec": true }' });
    client.notify("workspace/didChangeConfiguration", { settings: { crystalMacro: { exec: true } } });
    expect(await found(client)).toEqual(skipped);
  });

  test("run only in the folders that the user lists", async () => {
    const [trusted, other] = [scratch(files), scratch(files)];
    const [inside, outside] = [new Client(trusted), new Client(other)];
    for (const client of [inside, outside]) await client.initialize({ settings: { exec: [trusted] } });
    expect(await found(inside)).toEqual({ ran: true, lines: ["12 1 macro-raise"] });
    expect(await found(outside)).toEqual(skipped);
  });

  test("run again after a save, and not after each edit", async () => {
    const client = await serverOn(
      { "main.cr": "{{ `cat code.txt` }}\n", "code.txt": "A = 1" },
      { settings: { exec: true } },
    );
    client.open("main.cr");
    expect(await client.hover("main.cr", "‸cat")).toContain("A = 1");
    writeFileSync(join(client.folder, "code.txt"), "A = 2");
    client.edit("main.cr", "\n", "\n# more\n");
    expect(await client.hover("main.cr", "‸cat")).toContain("A = 1");
    client.notify("textDocument/didSave", { textDocument: { uri: client.uri("main.cr") } });
    expect(await client.hover("main.cr", "‸cat")).toContain("A = 2");
  });

  test("that write a watched file do not set themselves off for ever", async () => {
    const files = { "main.cr": "{{ `cat code.json` }}\n", "code.json": "A = 0" };
    const client = await serverOn(files, { settings: { exec: true } });
    const afterChange = (value: number) => {
      writeFileSync(join(client.folder, "code.json"), `A = ${value}`);
      client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: client.uri("code.json"), type: 2 }] });
      return client.hover("main.cr", "‸cat");
    };
    client.open("main.cr");
    expect(await client.hover("main.cr", "‸cat")).toContain("A = 0");
    expect(await afterChange(1)).toContain("A = 1");
    expect(await afterChange(2)).toContain("A = 1");
    client.notify("textDocument/didSave", { textDocument: { uri: client.uri("main.cr") } });
    expect(await client.hover("main.cr", "‸cat")).toContain("A = 2");
    expect(await afterChange(3)).toContain("A = 3");
  });

  test.skipIf(!hasCompiler)("may have both threads build one program at the same time", async () => {
    const files = { "main.cr": '{{ run "./tool" }}\n', "tool.cr": 'puts "A = 1"\n' };
    const client = await serverOn(files, { settings: { exec: true, stdlib: null } });
    client.open("main.cr");
    expect(await client.hover("main.cr", "‸run")).toContain("A = 1");
    expect(await client.diagnostics("main.cr")).toEqual([]);
  });

  test("include the compiler, which is not asked where its library is", async () => {
    const tools = scratch();
    mkdirSync(join(tools, "bin"));
    writeFileSync(join(tools, "bin/crystal"), `#!/bin/sh\necho "$@" >> ${tools}/asked\n`);
    chmodSync(join(tools, "bin/crystal"), 0o755);
    const env = { PATH: join(tools, "bin"), CRYSTAL_PATH: "" };
    const main = { "main.cr": '{{ run "./tool" }}\n', "tool.cr": "puts 1\n" };
    const client = await serverOn(main, { env, settings: { stdlib: null } });
    client.open("main.cr");
    expect(await client.diagnostics("main.cr")).toMatchObject([
      { severity: 4, message: expect.stringContaining("'exec' is off") },
    ]);
    expect(client.sent("window/showMessage")[0].message).toContain("'stdlib'");
    expect(existsSync(join(tools, "asked"))).toBe(false);

    const allowed = await serverOn({ "main.cr": "" }, { env, settings: { stdlib: null, exec: true } });
    allowed.open("main.cr");
    await allowed.diagnostics("main.cr");
    expect(readFileSync(join(tools, "asked"), "utf8")).toContain("env CRYSTAL_PATH");
  });

  test("a hover is answered while a check is held up", async () => {
    const main =
      "def slow\n  {{ `touch started; while [ -f held ]; do sleep 0.05; done; echo 1` }}\nend\nslow\nrecord A, a : Int32\n";
    const client = await serverOn({ "main.cr": main, held: "" }, { settings: { exec: true } });
    client.open("main.cr");
    await expect.poll(() => existsSync(join(client.folder, "started")), { timeout: 60_000 }).toBe(true);
    expect(await client.hover("main.cr", "‸record")).toContain("struct A");

    const id = client.send("textDocument/references", { ...client.at("main.cr", "‸record"), context: {} });
    client.notify("$/cancelRequest", { id });
    expect((await client.response(id)).error.code).toBe(-32800);
    expect(client.sent("textDocument/publishDiagnostics")).toEqual([]);
    rmSync(join(client.folder, "held"));
    expect(await client.diagnostics("main.cr")).toEqual([]);
  });
});
