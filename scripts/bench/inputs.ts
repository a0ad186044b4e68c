// Writes the programs that the benchmark runs on.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const tenLines = `class User
  property name : String
  getter? admin = false

  def initialize(@name)
  end
end

record Point, x : Int32, y : Int32
puts User.new("Ada").name, Point.new(1, 2)
`;

export const template = "Hello, <%= @name %>!\n<% 3.times do |index| %><%= index %> <% end %>\n";

export const templateUser = `require "ecr"

class Greeting
  def initialize(@name : String)
  end

  ECR.def_to_s "greeting.ecr"
end

puts Greeting.new("Ada")
`;

/** Ten lines for each class. */
export function manyClasses(count: number): string {
  const classAt = (index: number): string => `class Model${index}
  property name : String = "model ${index}"
  record Entry, key : String, value : Int32
  {% for field in %w(first second third) %}
    def {{ field.id }}
      {{ field }}
    end
  {% end %}
end

`;
  return Array.from({ length: count }, (_, index) => classAt(index)).join("");
}

/** Macro cases for Habitat's spec/macros/, by their files' names. Each declares, sets and reads settings of its own. */
export function habitatCases(count: number): Record<string, string> {
  const caseAt = (index: number): string => `require "../../src/habitat"

class Server${index}
  Habitat.create do
    setting port : Int32 = ${index}
    setting host : String
  end
end

Server${index}.configure(&.host = "localhost")
puts Server${index}.settings.port
`;
  return Object.fromEntries(Array.from({ length: count }, (_, index) => [`${index}.cr`, caseAt(index)]));
}

/** Makes a folder that holds `files`, and gives its path. */
export function writeProgram(folder: string, files: Readonly<Record<string, string>>): string {
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

/**
 * Copies a shard to `folder`, links every other shard into its lib/, and writes all_specs.cr. An older version of a
 * shard, in a folder such as db-0.13.1, is left out.
 */
export function copyShard(checkouts: string, name: string, folder: string): string {
  const original = join(checkouts, name);
  const leftOut = [".git", "lib"].map((entry) => join(original, entry));
  cpSync(original, folder, { recursive: true, filter: (path) => !leftOut.includes(path) });
  mkdirSync(join(folder, "lib"));
  for (const other of readdirSync(checkouts)) {
    const manifest = join(checkouts, other, "shard.yml");
    const isOther = other !== name && other !== "crystal" && !/-\d[\d.]*$/.test(other);
    const shard = isOther && existsSync(manifest) && /^name: *(\S+)/m.exec(readFileSync(manifest, "utf8"))?.[1];
    if (shard) symlinkSync(join(checkouts, other), join(folder, "lib", shard));
  }
  const specs = filesIn(join(folder, "spec"));
  const requires = specs.filter((path) => path.endsWith("_spec.cr")).map((path) => `require "./spec/${path}"\n`);
  return writeProgram(folder, { "all_specs.cr": requires.sort().join("") });
}

/** Lucky reads at compile time which assets its bundler has made. This lists each that the sources name. */
export function writeAssetManifest(folder: string): void {
  const sources = filesIn(join(folder, "src")).filter((path) => path.endsWith(".cr"));
  const texts = sources.map((path) => readFileSync(join(folder, "src", path), "utf8")).join("\n");
  const names = Array.from(texts.matchAll(/\basset[( ]"([^"#]+)"/g), ([, name]) => [name, name]);
  writeProgram(join(folder, "public"), { "bun-manifest.json": JSON.stringify(Object.fromEntries(names)) });
}

function filesIn(folder: string): string[] {
  return existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
}
