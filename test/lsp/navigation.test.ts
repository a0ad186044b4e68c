import { expect, test } from "vitest";
import { Client, serverOn, shard } from "./client.js";

const macros = `macro model(name, &block)
  class {{ name }}
    TABLE = {{ name.stringify.downcase }}
    {{ yield }}
  end
end

macro column(name)
  getter {{ name.id }} = 0
end

class Ghost
  macro method_missing(call)
    1
  end
end
`;

const models = `module Shop
  model Order do
    column :total

    def table
      TABLE
    end
  end

  model Refund do
    column :total
  end

  class Plain
    property note = ""

    def total
      0
    end

    def uncalled(other)
      note + other.total
    end
  end
end
`;

const app = `require "./macros"
require "./models"

order = Shop::Order.new
order.total
Shop::Refund.new.total
Shop::Plain.new.total
Shop::Plain.new.note = "x"
Shop::Refund::TABLE
Ghost.new.anything
`;

const project = { ...shard, "src/app.cr": app, "src/macros.cr": macros, "src/models.cr": models };

test("a call leads to its macro, also from a block, from a template, and when it fails", async () => {
  const client = await serverOn(project);
  expect(await client.definition("src/models.cr", "‸model Order")).toEqual(["src/macros.cr:1 model"]);
  expect(await client.definition("src/models.cr", "column‸ :total")).toEqual(["src/macros.cr:8 column"]);
  expect(await client.definition("src/macros.cr", "‸getter")).toEqual([
    expect.stringMatching(/prelude\/accessors\.cr:/),
  ]);
  client.open("src/models.cr");
  client.edit("src/models.cr", "column :total", "column :total, :wrong");
  expect(await client.definition("src/models.cr", "‸column :total, :wrong")).toEqual(["src/macros.cr:8 column"]);
});

test("a generated method, type or constant leads to the call that made it", async () => {
  const client = await serverOn(project);
  const from = (marked: string) => client.definition("src/app.cr", marked);
  expect(await from("order.‸total")).toEqual(["src/models.cr:3 column"]);
  expect(await from("Refund.new.‸total")).toEqual(["src/models.cr:11 column"]);
  expect(await from("new.‸note =")).toEqual(["src/models.cr:15 property"]);
  expect(await from("Shop::‸Order")).toEqual(["src/models.cr:2 model"]);
  expect(await from("Refund::‸TABLE")).toEqual(["src/models.cr:10 model"]);
  expect(await from("new.‸anything")).toEqual(["src/macros.cr:13 method_missing"]);
  expect(await client.definition("src/models.cr", "  ‸TABLE")).toEqual(["src/models.cr:2 model"]);
  for (const written of ["Plain.new.‸total", "‸Shop::Order", "Shop::‸Plain", "‸order.total"])
    expect(await from(written)).toEqual([]);
});

test("a method leads to the call that named it, where another macro wrote it", async () => {
  const main = `NAMES = [] of _
macro column(name)
  {% NAMES << name.id %}
end
macro readers
  {% for name in NAMES %}
    def read_{{ name }}; end
  {% end %}
  def all; end
end
macro table
  {{ yield }}
  readers
end
class User
  table do
    column :age
  end
end
User.new.read_age
User.new.all
`;
  const client = await serverOn({ "main.cr": main });
  expect(await client.definition("main.cr", "new.‸read_age")).toEqual(["main.cr:17 column"]);
  expect(await client.definition("main.cr", "new.‸all")).toEqual(["main.cr:16 table"]);
});

test("in a method that nothing calls, a use leads to each call that may have made it", async () => {
  const client = await serverOn(project);
  expect(await client.definition("src/models.cr", "‸note + other")).toEqual(["src/models.cr:15 property"]);
  expect(await client.definition("src/models.cr", "other.‸total")).toEqual([
    "src/models.cr:3 column",
    "src/models.cr:11 column",
  ]);
});

test("the references of a macro are its calls, in the specs too", async () => {
  const spec =
    'require "../src/app"\nclass Fake\n  column :id\nend\nclass Other\n  macro column(a); end\n  column 1\nend\n';
  const client = await serverOn({ ...project, "spec/fake_spec.cr": spec });
  const references = async (file: string, marked: string, includeDeclaration: boolean) => {
    const found = await client.request("textDocument/references", {
      ...client.at(file, marked),
      context: { includeDeclaration },
    });
    return found.map((location) => client.shown(location));
  };
  const calls = ["spec/fake_spec.cr:3 column", "src/models.cr:3 column", "src/models.cr:11 column"];
  expect(await references("src/macros.cr", "macro ‸column", false)).toEqual(calls);
  expect(await references("src/models.cr", "‸column", true)).toEqual(["src/macros.cr:8 column", ...calls]);
  expect(await references("src/app.cr", "‸order =", true)).toEqual([]);
});

test("document symbols hold what macros defined, each within its range", async () => {
  const client = await serverOn(project);
  const uri = client.uri("src/models.cr");
  const symbols = await client.request("textDocument/documentSymbol", { textDocument: { uri } });
  const order = (one, other) => one.line - other.line || one.character - other.character;
  const lines = (list, indent = "") =>
    list.flatMap(({ name, range, selectionRange, children }) => {
      expect(order(range.start, selectionRange.start) <= 0 && order(selectionRange.end, range.end) <= 0).toBe(true);
      return [`${indent}${name} ${selectionRange.start.line + 1}`, ...lines(children, `${indent}  `)];
    });
  expect(lines(symbols).join("\n")).toMatchInlineSnapshot(`
    "Shop 1
      Order 2
        TABLE 2
        @total 3
        total 3
        table 5
      Refund 10
        TABLE 10
        @total 11
        total 11
      Plain 14
        @note 15
        note 15
        note= 15
        total 17
        uncalled 21"
  `);
});

test("after edits inside a method, each answer is that of a server that has just started", async () => {
  const main = `macro field(name)
  def {{ name.id }}; {{ name }}; end
end
macro twice(value)
  {{ value }} + {{ value }}
end
class User
  def age
    twice 1
  end

  field :name
end
User.new.name
User.new.age
`;
  const answers = async (client: Client) => ({
    diagnostics: (await client.diagnostics("main.cr")).length,
    call: await client.hover("main.cr", "  ‸twice"),
    values: await client.hover("main.cr", "{{ ‸value }}"),
    maker: await client.definition("main.cr", "new.‸name"),
    calls: await client.request("textDocument/references", client.at("main.cr", "macro ‸field")),
    symbols: await client.request("textDocument/documentSymbol", client.at("main.cr", "‸macro")),
    actions: await client.actions("main.cr", "‸field :name"),
  });
  const edited = await serverOn({ "main.cr": main });
  edited.open("main.cr");
  await answers(edited);
  edited.edit("main.cr", "twice 1", "twice 2");
  await answers(edited);
  edited.edit("main.cr", "twice 2", "years = 3\n\n    twice years");
  const fresh = new Client(edited.folder);
  await fresh.initialize();
  fresh.open("main.cr", edited.textOf("main.cr"));
  const expected = await answers(fresh);
  expect(expected.maker).toEqual(["main.cr:14 field"]);
  expect(await answers(edited)).toEqual(expected);
});

test("a client without nested symbols is given a list", async () => {
  const client = await serverOn({ "main.cr": "record Point, x : Int32\n" }, { params: { capabilities: {} } });
  const symbols = await client.request("textDocument/documentSymbol", { textDocument: { uri: client.uri("main.cr") } });
  expect(symbols).toContainEqual(expect.objectContaining({ name: "Point", kind: 5 }));
  expect(symbols).toContainEqual(expect.objectContaining({ name: "x", containerName: "Point" }));
});

test("workspace symbols are found with no file open", async () => {
  const client = await serverOn(project);
  const search = async (query: string) =>
    (await client.request("workspace/symbol", { query })).map(({ containerName, name }) => `${containerName} ${name}`);
  expect(await search("TABLE")).toEqual(["Shop::Order TABLE", "Shop::Order table", "Shop::Refund TABLE"]);
  expect(await search("rfnd")).toEqual(["Shop Refund"]);
  expect(await search("note=")).toEqual(["Shop::Plain note="]);
});
