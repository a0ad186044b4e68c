// Turning previews on, and what is said while they are off.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { expanded, expandSnippet } from "../support/programs.js";

const all = ["enum-overloads", "expressions", "annotation-classes", "with-location"];

test("an unknown name is refused, with the near miss or the list", async () => {
  await expect(expandSnippet("", { preview: ["expresions"] })).rejects.toThrow("Did you mean 'expressions'?");
  await expect(expandSnippet("", { preview: ["constructor"] })).rejects.toThrow("The previews are enum-overloads, ");
});

const uses = [
  ["enum-overloads", "def f(on : true); end\ndef f(on : false); end"],
  ["enum-overloads", "enum E; A; end\ndef f(n : Int32, e : E::A); end\nf(1, E::A)"],
  ["expressions", "{{1.expressions}}"],
  ["expressions", "macro m(&block)\n{{block.body_expressions.size}}\nend\nm { 1 }"],
  ["annotation-classes", "@[Annotation]\nclass Tag; end"],
  ["annotation-classes", "annotation Tag\n  # Why.\n  def f; end\nend"],
  ["with-location", "{{:a.with_location}}"],
];

test.each(uses)("%s is named for %j while it is off, with or without the others", async (name, source) => {
  for (const preview of [[], all.filter((other) => other !== name)]) {
    const { diagnostics } = await expandSnippet(source, { preview });
    expect(diagnostics).toMatchObject([{ severity: "error" }]);
    expect(diagnostics[0].notes.map(({ message }) => message)).toContainEqual(
      expect.stringContaining(`--preview ${name}.`),
    );
  }
  expect(await expanded(source, { preview: all })).not.toBe("");
});

test.each(["def f(on : 1); end", '{{"a".build}}', "@[Other]\nclass Tag; end"])("%j names none", async (source) => {
  const { diagnostics } = await expandSnippet(source);
  expect(diagnostics).toHaveLength(1);
  expect(JSON.stringify(diagnostics)).not.toContain("--preview");
});

test("plain Crystal expands the same with all of them on", async () => {
  const source = readFileSync("test/prelude/macros.cr", "utf8");
  expect(await expanded(source, { preview: all })).toBe(await expanded(source));
});

test("macro code that needs a preview and has to stay as written gives a warning", async () => {
  const source =
    "class Cell(T)\n  def f\n    {{[T, @def.body_expressions.size]}}\n  end\nend\nCell(Int32).new.f\nCell(Char).new.f";
  const { diagnostics } = await expandSnippet(source, { preview: all });
  expect(diagnostics.filter(({ severity }) => severity !== "note")).toMatchObject([{ code: "preview-left", line: 3 }]);
});

test("only the session knows of the previews, and only their index", () => {
  const files = readdirSync("src", { recursive: true, encoding: "utf8" });
  const imports = files
    .filter((file) => file.endsWith(".ts") && !file.startsWith("previews"))
    .flatMap((file) =>
      [...readFileSync(`src/${file}`, "utf8").matchAll(/\/previews\/([^"]+)"/g)].map(
        ([, name]) => `${file.split("/")[0]} ${name}`,
      ),
    );
  expect(new Set(imports)).toEqual(new Set(["session index.js"]));
});
