// A small project whose files each have several versions, and seeded runs of changes to it.
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { scratch } from "./scratch.js";

const model = (name, body = "") => `class ${name} < Model\n  field :id\n${body}end\n`;

/** The first version of each file is on disk at the start. `undefined` is no file. */
export const versions = {
  "src/app.cr": [
    'require "parts/*"\nrequire "orm"\nrequire "./base"\nrequire "./models/*"\nputs Model.all, User.new.label, User.new.size\n',
    'require "parts/*"\nrequire "orm"\nrequire "./base"\nrequire "./models/*"\n{% p NAMES, flag?(:extra), `cat counter.txt` %}\nUser.new.label\n',
    'require "parts/*"\nrequire "orm"\nrequire "./base"\nrequire "./models/user"\nUser.new.guarded\n',
    'require "parts/*"\nrequire "orm"\nrequire "./models/*"\nrequire "./base"\n',
  ],
  "lib/orm/src/orm.cr": [
    "NAMES = [] of Nil\nmacro field(name)\n  {% NAMES << name %}\n  def {{ name.id }}\n    {{ @type.name.stringify }}\n  end\nend\n",
    "NAMES = [:shard]\nmacro field(name)\n  {% NAMES << name %}\n  getter {{ name.id }} = {{ NAMES.size }}\nend\n{% p `cat counter.txt` %}",
    'NAMES = [] of Nil\nmacro field(name)\n  {% raise "no fields" if flag?(:extra) %}\nend\n',
  ],
  "src/base.cr": [
    "class Model\n  def self.all\n    {{ @type.subclasses.map(&.name.stringify) }} of String\n  end\n\n  def label\n    {{ @type.instance_vars.map(&.name.stringify).join }}\n  end\nend\n",
    'class Model\n  macro inherited\n    {% p @type, read_file?("note.txt") %}\n  end\n\n  macro finished\n    {% p NAMES, @type.subclasses %}\n  end\n\n  def self.all; end\n  def label; end\nend\n',
    'class Model\n  def self.all; end\n\n  def label\n    {{ run("ecr/process", "page.ecr", "STDOUT") }}\n  end\nend\n',
    "class Model\n  macro finished\n    {% p User.methods.map { |each| [each.body, each.line_number] } %}\n  end\n\n  def self.all; end\n  def label; end\nend\n",
    "class Model\n  def label(\nend\n",
  ],
  "src/models/user.cr": [
    model("User", '  def size\n    1\n  end\n\n  def guarded\n    {% raise "guard" %}\n  end\n'),
    model("User", '  def size\n    guarded\n  end\n\n  def guarded\n    {% raise "guard" %}\n  end\n'),
    model("User", '  def size\n    {% p __LINE__ %}\n    2\n  end\n\n  def guarded\n    {% raise "guard" %}\n  end\n'),
    model("User", '  def size\n    @count = 1\n  end\n\n  def guarded\n    {% raise "guard" %}\n  end\n'),
    model("User", "  def size\n    1\n  end\n\n  def guarded\n    {% p __LINE__ %}\n  end\n  {% p __LINE__ %}\n"),
    model("User", "  def size\n\n    1\n  end\n\n  def guarded\n    {% p __LINE__ %}\n  end\n  {% p __LINE__ %}\n"),
    model("User", "  field :name\n  property size = 3\n  feild :age\n"),
    "class User < Model\n  def size\n",
  ],
  "src/models/post.cr": [
    undefined,
    model("Post"),
    model("Post", "  field :title\n"),
    "{% skip_file %}\nclass Post < Gone; end\n",
  ],
  "spec/spec_helper.cr": ['require "../src/app"\n', 'require "../src/app"\n{% puts "helper" %}\n'],
  "spec/a_spec.cr": [
    `require "./spec_helper"\n${model("Fixture")}`,
    'require "./spec_helper"\nUser.new.guarded\n',
    undefined,
  ],
  "spec/b_spec.cr": [
    'require "./spec_helper"\nputs Model.all\n',
    'require "./spec_helper"\nmodule Fixture\n  field :b\nend\n',
  ],
  "page.ecr": ["<%= 1 %>", "<% {% p :page %} %>", "<% if %>", undefined],
  "note.txt": [undefined, "one", "two"],
  "counter.txt": ["1", "2", undefined],
};

const files = Object.keys(versions);

/** The file that is edited most is there thrice. */
export const change = fc
  .tuple(fc.constantFrom(...files, "src/models/user.cr", "src/models/user.cr"), fc.nat())
  .map(([file, pick]) => ({ file, text: versions[file][pick % versions[file].length] }));

export const question = fc.record({
  about: fc.constantFrom(
    ["check", undefined],
    ["check", "src/app.cr"],
    ["check", "src/app.cr"],
    ["check", "spec/b_spec.cr"],
    ["expand", "src/base.cr"],
    ["expand", "spec/spec_helper.cr"],
    ["explain", { file: "src/models/user.cr", line: 2 }],
    ["explain", { file: "src/base.cr", line: 3 }],
  ),
  options: fc.oneof(
    { weight: 6, arbitrary: fc.constant({}) },
    fc.constantFrom({ flags: ["extra"] }, { exec: false }, { allErrors: true }, { preview: ["with-location"] }),
  ),
});

/** What the session answers, or why it refuses. */
export function ask(session, { about: [name, subject], options }, more = {}) {
  return session[name](subject, { ...options, ...more }).catch((error) => ({ refusal: error.message }));
}

export function editableProject() {
  // Enough files to be worth a snapshot.
  const parts = Array.from({ length: 20 }, (_, index) => [
    `lib/parts/${index}.cr`,
    `class String; def part${index}; end; end`,
  ]);
  const cwd = scratch({ "shard.yml": "name: app\nversion: 1.0.0\n", ...Object.fromEntries(parts) });
  const write = ({ file, text }) => {
    mkdirSync(dirname(join(cwd, file)), { recursive: true });
    if (text === undefined) rmSync(join(cwd, file), { force: true });
    else writeFileSync(join(cwd, file), text);
  };
  for (const file of files) write({ file, text: versions[file][0] });
  /** The order of the models depends on their files' names. */
  const rename = () => {
    const names = ["post.cr", "wall.cr"].map((name) => join(cwd, "src/models", name));
    const [from, to] = existsSync(names[0]) ? names : names.toReversed();
    if (existsSync(from)) renameSync(from, to);
  };
  return { cwd, write, rename };
}
