// The other views of an expansion: one type, the source map, and the steps at a place.
import { decode } from "@jridgewell/sourcemap-codec";
import { describe, expect, test } from "vitest";
import { explain } from "../../src/index.js";
import { formatExplanation } from "../../src/render/explain.js";
import { scratch } from "../support/scratch.js";
import { expanded, result, text } from "./expanded.js";

describe("one type", () => {
  const others = {
    "base.cr": text(`
      abstract class Base
        macro inherited
          KIND = 1
        end

        def fields
          {{ @type.instance_vars.map(&.stringify) }}
        end
      end`),
    "more.cr": "module Shop\n  class Item\n    # Extra.\n    def more; end\n  end\nend\n",
  };
  const source = 'require "./base"\nmodule Shop; end\nclass Shop::Item < Base\n  @price = 1\nend\nrequire "./more"';

  test("has all that it was given in any file", async () => {
    expect(await expanded(source, { type: "Shop::Item" }, others)).toBe(
      text(`
        class Shop::Item < Base
          # The inherited hook of Base:
          KIND = 1

          @price = 1

          # Extra.
          def more; end

          # Base#fields, as it expands for Shop::Item:
          def fields
            ["price"]
          end
        end`),
    );
  });

  test("can be an instance of a generic", async () => {
    const code = await expanded("class Box(T)\n  def f\n    {{ T.stringify }}\n  end\nend", { type: "Box(Char)" });
    expect(code).toContain('"Char"');
  });

  test("that does not exist is refused, with the near miss", async () => {
    await expect(expanded(source, { type: "Shop::Iten" }, others)).rejects.toThrow(/Did you mean .*Item/);
  });
});

test("a source map leads to the template, the argument and the user's own text", async () => {
  const { code, sourceMap } = await result("macro show(value)\n  puts {{ value }}\nend\nshow  42\nexit", {
    sourceMap: true,
  });
  expect(code).toBe("puts 42\nexit\n");
  expect(decode(sourceMap.mappings)).toEqual([
    [
      [0, 0, 1, 2],
      [5, 0, 3, 6],
    ],
    [[0, 0, 4, 0]],
  ]);
});

describe("explain", () => {
  const source = text(`
    module Tagged
      macro included
        TAG = 1
      end
    end
    macro tag(name, size = 2)
      include Tagged
    end
    class Item
      tag red
    end
    puts({{ 1 }}, {{ 2 }})
    exit`);
  const at = async (line, column) => {
    const options = { cwd: scratch({ "main.cr": source }), stdlib: "builtin", cache: false };
    return (await explain({ file: "main.cr", line, column }, options)).explanation;
  };

  test("shows the steps as a tree", async () => {
    expect(formatExplanation(await at(10))).toBe(
      text(`
        1. macro tag at main.cr:10:3
           defined at main.cr:6:7
           ran for Item
           name = red
           size = 2
           | include Tagged

           1.1. hook included at main.cr:7:3
              defined at main.cr:2:9
              ran for Item
              | TAG = 1`),
    );
  });

  test("says so where no block was given", async () => {
    const options = { source: "macro m(&block)\nend\nm", stdlib: "builtin", cache: false };
    const { explanation } = await explain({ file: "main.cr", line: 3 }, options);
    expect(formatExplanation(explanation)).toContain("   block = (nothing)\n");
  });

  test("indents each text, and leaves out warnings from elsewhere", async () => {
    const main = 'macro m(x)\n{% x.warning "odd" %}\n      if {{ x }}\n p! 1\n   end\nend\nm 1\nm 2';
    const options = { cwd: scratch({ "main.cr": main }), stdlib: "builtin", cache: false };
    const { explanation, diagnostics } = await explain({ file: "main.cr", line: 8 }, options);
    expect(formatExplanation(explanation)).toContain("   | if 2\n   |   p! 1\n   | end\n");
    expect(diagnostics).toMatchObject([{ severity: "warning", line: 8 }]);
  });

  test("takes a whole line, or the code around a column", async () => {
    expect((await at(12)).steps.map(({ output }) => output)).toEqual(["1", "2"]);
    expect((await at(12, 17)).steps.map(({ output }) => output)).toEqual(["2"]);
  });

  test.each([
    [6, "definition of the macro 'tag'"],
    [9, "fires no hook"],
    [13, "'exit' is not a macro here"],
    [99, "no line 99"],
  ])("says why nothing expands on line %i", async (line, reason) => {
    expect(await at(line)).toMatchObject({ steps: [], reason: expect.stringContaining(reason) });
  });
});
