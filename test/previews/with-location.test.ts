import { expect, test } from "vitest";
import { compile, hasCompiler } from "../support/programs.js";
import { withPreview } from "./helpers.js";

const { code, errors, runProgram } = withPreview("with-location");

test.skipIf(!hasCompiler)("pragmas stand around names and values, and never in a string or a longer name", async () => {
  expect(await runProgram()).toEqual(["COLOUR", "is colour COLOUR", "3"]);
});

test.each(["id", "stringify", "symbolize", "id.stringify.upcase.id", "id.camelcase"])(
  "the place outlasts .%s",
  async (chain) => {
    expect(await errors(`macro m(node)\n{% node.with_location.${chain}.raise "no" %}\nend\nm(\n   :name)`)).toEqual([
      "5:4 no",
    ]);
  },
);

test("and a further macro's conversion", async () => {
  const source = `macro inner(node)\n{% node.stringify.raise "no" %}\nend\nmacro m(node)\ninner {{node.with_location.id}}\nend\nm(\n :name)`;
  expect(await errors(source)).toEqual(["8:2 no"]);
});

test("only the node that is asked is bound", async () => {
  const expanded = await code("macro m(node)\nputs {{node.with_location.stringify}}, {{node.stringify}}\nend\nm 1");
  expect(expanded).toMatch(/^puts #<loc:push>#<loc:"[^"]+main\.cr",4,3>"1"#<loc:pop>, "1"\n$/);
});

test("a value that was written nowhere is left as it is", async () => {
  expect(await code("puts {{(1 + 1).with_location}}")).toBe("puts 2\n");
});

test.skipIf(!hasCompiler)("the compiler's error points at the original", async () => {
  const expanded = await code("macro m(node)\n{{node.with_location.id}}\nend\n\n\nm  :nowhere");
  const { stderr } = compile(["build", "--no-codegen", "--format", "json"], expanded);
  expect(JSON.parse(stderr).at(-1)).toMatchObject({ file: expect.stringMatching(/main\.cr$/), line: 6, column: 4 });
});
