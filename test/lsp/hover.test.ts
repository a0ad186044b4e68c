import { expect, test } from "vitest";
import { serverOn, shard } from "./client.js";

const macros = `# Defines a *reader*.
#
# It gives the name.
macro field(name)
  def {{ name.id }}
    {{ name.id.stringify }}
  end
end

macro fields(*names)
  {% for name in names %}
    field {{ name }}
  {% end %}
end

macro own_name
  {{ @type.stringify }}
end

macro twice(value)
  {{ value }} + {{ value }}
end

macro wrapped(&block)
  def call
    {{ block.body }}
  end
end

macro unused(value)
  {{ value.upcase }}
end

module Named
  macro included
    def kind
      {{ @type.stringify.downcase }}
    end

    macro shout(word)
      \\{{ word.upcase }}
    end
  end
end
`;

const app = `require "./macros"

class User
  include Named
  field :email
  fields :first, :last
  fields ${Array.from({ length: 15 }, (_, index) => `:f${index}`).join(", ")}

  wrapped do
    total = twice(21)
    total
  end

  def label
    own_name + shout("hey")
  end

  def name_of(value : T) forall T
    {{ T.stringify }}
  end

  {% for side in %w(left right) %}
    def {{ side.id }}; end
  {% end %}
end

class Admin < User
end

User.new.label
Admin.new.label
User.new.name_of(1)
`;

const project = { ...shard, "src/app.cr": app, "src/macros.cr": macros };
const fenced = (code: string) => `\`\`\`crystal\n${code}\n\`\`\``;

test("a call shows its expansion, its macro and the doc comment", async () => {
  const client = await serverOn(project);
  client.open("src/app.cr");
  const { contents, range } = await client.request("textDocument/hover", client.at("src/app.cr", "fi‸eld :email"));
  const doc = "Defines a *reader*.\n\nIt gives the name.";
  const value = [fenced('def email\n  "email"\nend'), fenced("macro field(name)"), doc].join("\n\n");
  expect(contents).toEqual({ kind: "markdown", value });
  expect(client.shown({ uri: client.uri("src/app.cr"), range })).toBe("src/app.cr:5 field");
  expect(await client.hover("src/app.cr", "field :em‸ail")).toBe(value);
  expect(await client.hover("src/app.cr", "‸fields :first")).toMatch(/def first\n.*def last\n/s);

  client.edit("src/app.cr", ":email", ":phone");
  expect(await client.hover("src/app.cr", "‸field :phone")).toContain("def phone");
});

test("a long expansion is cut to its outline", async () => {
  const client = await serverOn(project);
  const text = await client.hover("src/app.cr", "‸fields :f0");
  expect(text).toMatch(/^It expands to \d+ lines, which define:\n\n```crystal\ndef f0\ndef f1\n/);
  expect(text).toContain("def f14\n```");
});

test("calls in methods and in blocks, hooks and inline code expand too", async () => {
  const client = await serverOn(project);
  const hover = (marked: string) => client.hover("src/app.cr", marked);
  expect(await hover("‸twice(21)")).toContain(fenced("21 + 21"));
  expect(await hover("‸own_name +")).toContain(
    ["In `User#label`:", fenced('"User"'), "In `User#label` for `Admin`:", fenced('"Admin"')].join("\n\n"),
  );
  expect(await hover("‸T.stringify")).toBe(fenced('"Int32"'));
  expect(await hover("‸include Named")).toMatch(/^The `included` hook of `Named`:.*def kind\n {2}"user"/s);
  expect(await hover("{% ‸for side")).toMatch(/def left.*def right/s);
  expect(await hover("‸wrapped do")).toContain("total = twice(21)");
  for (const plain of ["    ‸total\n", "User.new.‸label", "‸class User", "‸require"])
    expect(await hover(plain)).toBeUndefined();
});

test("a {{ }} in a macro shows the values that it took", async () => {
  const client = await serverOn(project);
  const hover = (marked: string) => client.hover("src/macros.cr", marked);
  expect(await hover("def {{ na‸me.id }}")).toMatch(/^This took 18 values:\n\n```crystal\nemail\nfirst\nlast\nf0\n/);
  expect(await hover("‸{{ value }} +")).toBe(`This took one value:\n\n${fenced("21")}`);
  expect(await hover("{{ ‸word.upcase }}")).toContain(fenced('"HEY"'));
  expect(await hover("{{ ‸value.upcase }}")).toMatch(/^This took no value/);
  expect(await hover("‸field {{ name }}")).toContain("def first");
  expect(await client.hover("src/app.cr", "{{ ‸side.id }}")).toContain(fenced("left\nright"));
});

test("the values of a macro that only the specs call are found there", async () => {
  const spec = 'require "../src/app"\nunused "word"\n';
  const client = await serverOn({ ...project, "spec/unused_spec.cr": spec });
  expect(await client.hover("src/macros.cr", "{{ ‸value.upcase }}")).toContain('"WORD"');
});

test("a macro that counts its calls shows what the whole program gives", async () => {
  const main = `COUNT = [] of Int32
macro next_id
  {% COUNT << 0 %}{{ COUNT.size }}
end
def second
  next_id # second
end
def first
  next_id
end
first
second
`;
  const client = await serverOn({ "main.cr": main });
  expect(await client.hover("main.cr", "‸next_id # second")).toContain(fenced("2"));
});

test.each([
  ["a new line", "  field :email\n", '  field :email\n  field(:pho, "\n'],
  ["a heading", "def label", "def label(a,"],
  ["a lost end", "    total\n  end\n", "    total\n"],
  ["two places", /Admin < User(.*)User.new.label/s.exec(app)[0], "Admin <\nend\n\nUser.new.(\n"],
])("a half-typed file is answered from the part that parses: %s", async (_, old, text) => {
  const client = await serverOn(project);
  client.open("src/app.cr");
  client.edit("src/app.cr", old, text);
  expect((await client.diagnostics("src/app.cr")).map(({ code }) => code)).toEqual(["syntax-error"]);
  expect(await client.hover("src/app.cr", "‸fields :first")).toMatch(/def first.*has a syntax error/s);
  expect(await client.definition("src/app.cr", "‸field :email")).toEqual(["src/macros.cr:4 field"]);
  expect(await client.actions("src/app.cr", "‸field :email")).toEqual([]);
});

test("a file that has never parsed is answered too", async () => {
  const client = await serverOn({});
  client.open("new.cr", "class User\n  getter name = 1\n  foo(1,, 2)\n  def label\n    name +\n");
  expect(await client.hover("new.cr", "‸getter")).toContain("def name");
});

test("a client without Markdown is given plain text", async () => {
  const capabilities = { textDocument: { hover: { contentFormat: ["plaintext"] } } };
  const client = await serverOn(project, { params: { capabilities } });
  expect(await client.hover("src/app.cr", "‸field :email")).toMatch(/^def email\n/);
});
