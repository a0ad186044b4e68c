// An edit in the body of a method or of a block leaves the declarations standing, and no answer is stale for that.
import fc from "fast-check";
import { expect, test } from "vitest";
import { openSession } from "../../src/index.js";
import { scratch, smallLibrary } from "../support/scratch.js";

const library = `
STORED = [] of Nil
macro route(path, &block)
  {% raise "twice" if @type.has_method?(:call) %}
  {% if block %}handler({{ path }}) do
    {{ yield }}
  end{% end %}
end
macro handler(path)
  define_call({{ yield }})
end
macro define_call(body)
  def call
    %result = {{ body }}
    %result
  end
  {% for name in %w(one two) %}
    def {{ name.id }}
      {{ body }}
    end
  {% end %}
  def after
    shout 1
  end
end
macro keep(&block)
  {% STORED << block.body %}
  def kept
    {{ block.body }}
  end
end
macro twice
  {{ yield }}
  {{ yield }}
end
macro shout(value)
  {% value.raise "no strings" if value.is_a?(StringLiteral) %}
  {{ value }}
end
macro forward(**options)
  def forwarded
    {% for key, value in options %}{{ key }}{% end %}
  end
end
macro for_each_kind(base)
  def kinds
    {% for kind in base.resolve.subclasses %}{{ kind }}.gone{% end %}
  end
end
macro mention
  other
end
macro where(line = __LINE__)
  {% p line %}
end
macro both(&block)
  {% p block.body %}
end
def other
  1
end
def describe(&)
  yield
end
`;

/** Each `<name>` is a place that is edited. */
const template = `class Page
  @@count = 0
  route "/" do
    <route>
  end

  def plain(size)
    <plain>
  end

  def self.make
    <make>
  end

  def initialize
    @made = Page.make
    <initialize>
  end

  keep do
    <keep>
  end
  <member>
  forward nowhere: 1
end
class Base; end
class Kind < Base <heading>
end
for_each_kind Base

private class Local
  def self.route(size, &)
    yield
  end
end

describe do
  describe do
    <block>
    mention
  end
  Local.route(1) do
    <receiver>
  end
  twice do
    <twice>
  end
end
record Pair, left : Int32 do
  def sum
    <record>
  end
end
<end>
`;

const code = [
  "1",
  "2 + 3",
  '"text"',
  "1\n\n    2",
  "other = 2\n    other",
  "other = 'c'\n    other.size",
  "other",
  "1.lenght",
  "shout 1",
  'shout "no"',
  "[1, 2].each do |other|\n      other.to_s\n    end",
  "{1 => 'a'}.size # a comment",
  "list = [1]\n    list[0] += 1",
  "return_value = <<-TEXT\n      a #{1}\n      TEXT",
  "__LINE__",
  "->(other : Int32) { other }",
  "@extra = 1",
  "{{ 1 + 1 }}",
  "",
  "1 +",
];

const places = {
  route: code,
  plain: code,
  make: code,
  initialize: code,
  keep: code,
  block: code,
  twice: code,
  heading: ["", "# a comment"],
  receiver: code,
  record: code,
  member: ["", "\n", "# a comment", "where", "getter size = 1", "macro method_added(m)\n{% p m %}\nend"],
  end: [
    "",
    "where",
    "{% p STORED %}",
    "{% p Page.methods.map(&.name) %}",
    "{% p Page.methods.map(&.body) %}",
    "{% p Page.methods.map(&.line_number) %}",
    "{% p Page.class_vars %}",
    "macro line\n{{ 'p'.id }} __LINE__\nend\nline",
    "{% begin %}both do\n{{ STORED[0] }}\n{{ Page.methods.first.args.splat }}\nend{% end %}",
  ],
};

const main = `require "./library"
require "./page"
require "./later"
page = Page.new
page.call; page.one; page.kept; page.plain(1); page.after
Pair.new(1).sum
`;

const later = "class Page\n  def names\n    {{ @type.instance_vars.map(&.type) }}\n  end\nend\nPage.new.names\n";

function textWith(chosen) {
  return template.replace(/<(\w+)>/g, (_, name) => chosen[name] ?? places[name][0]);
}

function openProject() {
  const files = { "library.cr": library, "page.cr": textWith({}), "later.cr": later, "main.cr": main };
  const cwd = scratch({ ...files, "second.cr": 'require "./library"\nrequire "./page"\nPage.new.two\n' });
  const options = { cwd, stdlib: smallLibrary(), main: "main.cr", allErrors: true };
  const session = openSession(options);
  const chosen = {};
  return {
    edit(changes) {
      session.update("page.cr", textWith(Object.assign(chosen, changes)));
    },
    /** Gives the files that were declared for the answer. */
    async ask(name, subject, more = {}) {
      const read = [];
      const onProgress = (activity) => activity.startsWith("reading ") && read.push(activity.slice("reading ".length));
      const fresh = openSession({ ...options, cache: false });
      fresh.update("page.cr", textWith(chosen));
      expect(await session[name](subject, { ...more, onProgress })).toEqual(await fresh[name](subject, more));
      return read;
    },
  };
}

test.each([
  ["a method", { plain: "other = 2\n\n    other.lenght" }],
  ["a class method and an initializer", { make: '"text"', initialize: "@extra = 1" }],
  ["a block outside methods", { block: "size = 1\n    size.lenght" }],
  ["the block of a method that has a macro's name", { receiver: "2.lenght" }],
  ["a block that macros paste into methods", { route: 'size = 1\n    shout "no"' }],
  ["a method in the block of a macro", { record: "left.lenght" }],
  ["two places, around a macro's block", { plain: "1\n    2", record: "3\n\n    4" }],
  ["a comment between declarations", { member: "# a comment\n" }],
])("after an edit of %s, nothing is declared again", async (_, changes) => {
  const { edit, ask } = openProject();
  edit({ end: "{% p Page.methods.map(&.name) %}" });
  await ask("check", "page.cr");
  await ask("check", "second.cr", { main: "second.cr" });
  edit(changes);
  expect(await ask("check", "page.cr")).toEqual([]);
  expect(await ask("expand", "page.cr")).toEqual([]);
  expect(await ask("check", "second.cr", { main: "second.cr" })).toEqual([]);
});

test.each([
  ["a macro has read the body", { end: "{% p Page.methods.map(&.body) %}" }, { plain: "2" }],
  ["a macro has read a later line's number", { end: "where" }, { plain: "1\n2" }],
  ["a macro has kept the block", {}, { keep: "2" }],
  ["the block now calls a macro", {}, { block: "where" }],
  ["a macro's text names a new variable", {}, { block: "other = 1" }],
])("the file is declared again if %s", async (_, before, changes) => {
  const { edit, ask } = openProject();
  edit(before);
  await ask("check", "page.cr");
  edit(changes);
  expect(await ask("check", "page.cr")).toContain("page.cr");
});

test("an edit of a declaration leaves standing what the file's first requires have read", async () => {
  const cwd = scratch({ "a.cr": "class A; end", "b.cr": "class B; end", "main.cr": "" });
  const options = { cwd, stdlib: "builtin", allErrors: true };
  const session = openSession(options);
  const edits = [
    ['require "./a"\nrequire "./b"\nclass C < B; end', ["main.cr", "a.cr", "b.cr"]],
    ['# a comment\nrequire "./a"\nrequire "./b"\nclass D < Gone; end', []],
    ['require "./a"\nclass E; end\nrequire "./b"\nB.new.gone', ["b.cr"]],
    ['require "./a"\nB.new', []],
    ['require "./b"\nA.new', ["b.cr"]],
  ];
  for (const [source, files] of edits) {
    const read = [];
    const onProgress = (activity) => activity.endsWith(".cr") && read.push(activity.slice("reading ".length));
    const fresh = await openSession(options).check("main.cr", { source });
    expect([await session.check("main.cr", { source, onProgress }), read]).toEqual([fresh, files]);
  }
});

test.each(["Page.new.forwarded", "kinds"])("the error in %s moves with the key or the type behind it", async (end) => {
  const { edit, ask } = openProject();
  edit({ end });
  await ask("check", "page.cr");
  edit({ plain: "1\n    2" });
  expect(await ask("check", "page.cr")).toEqual([]);
  edit({ heading: "# a comment" });
  await ask("check", "page.cr");
});

const change = fc
  .tuple(fc.constantFrom(...Object.keys(places)), fc.nat())
  .map(([name, pick]) => ({ [name]: places[name][pick % places[name].length] }));

const question = fc.constantFrom(
  ["check", "page.cr"],
  ["check", "page.cr"],
  ["check", "second.cr", { main: "second.cr" }],
  ["expand", "page.cr", { sourceMap: true }],
  ["explain", { file: "page.cr", line: 3 }],
);

test("after any run of such edits, a session answers as a fresh run does", async () => {
  let kept = 0;
  const actions = fc.array(fc.tuple(fc.array(change, { minLength: 1, maxLength: 2 }), question), { minLength: 15 });
  const property = fc.asyncProperty(actions, async (all) => {
    const { edit, ask } = openProject();
    for (const [changes, [name, subject, options]] of all) {
      for (const each of changes) edit(each);
      if ((await ask(name, subject, options)).length === 0) kept++;
      // What does not parse would hide the edits that follow.
      for (const each of changes) for (const place in each) if (each[place] === "1 +") edit({ [place]: "1" });
    }
  });
  const numRuns = Number(process.env.RUNS ?? 5);
  await fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns, endOnFailure: true });
  expect(kept).toBeGreaterThan(numRuns);
});
