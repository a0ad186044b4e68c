import { describe, expect, test } from "vitest";
import { formatCodecov } from "../../src/cli/reports/coverage.js";
import { nodePlatform } from "../../src/host/node-platform.js";
import { createSession } from "../../src/session/session.js";
import { scratch } from "../support/scratch.js";

/** Each line of `marked` is "COUNT|code", where an empty count says that the line is not measured. */
async function check(marked: string) {
  const rows = marked
    .trim()
    .split("\n")
    .map((row) => row.split(/\|(.*)/s));
  const cwd = scratch({ "a.cr": rows.map(([, code]) => `${code}\n`).join("") });
  const session = createSession(nodePlatform, { cwd, stdlib: "builtin" }, false);
  const { files } = await session.coverage(["a.cr"], { include: [], exclude: [] });
  const counts = JSON.parse(formatCodecov(files)).coverage[`${cwd}/a.cr`] ?? {};
  expect(rows.map(([, code], index) => `${counts[index + 1] ?? ""}|${code}`)).toEqual(
    rows.map(([count, code]) => `${count.trim()}|${code}`),
  );
}

describe("the count of each line", () => {
  test("in branches and loops", () =>
    check(`
       |macro m(n)
      2|  {% if n > 5 %}
      0|    big
      2|  {% elsif n > 1 %}
      1|    {% for i in 1..n %}
      3|      puts 1
       |    {% end %}
      1|  {% else %}
       |    # small
      1|    puts 0
       |  {% end %}
       |end
       |m 1
       |m 3`));

  test("with choices within the line", () =>
    check(`
       |macro m(a, b)
    1/2|  {{ a || b }}
    2/2|  {{ a && b }}
    1/3|  {% if !a %}1{% elsif b %}2{% else %}3{% end %}
       |end
       |m 1, 2`));

  test("of a macro that nothing calls, also if it is only text", () =>
    check(`
       |macro m(a)
      0|  {{ a ? 1 : 2 }}
       |end
       |macro text
      0|  puts 1
       |  puts 2
       |end
      0|macro empty
       |end`));

  test("up to a raise, and on after its error", () =>
    check(`
       |macro m
       |  {%
      1|    raise "no"
      0|    puts 1
       |  %}
       |end
       |m
      1|{{ 1 }}`));

  test("in escaped and in verbatim code, by its own runs", () =>
    check(`
       |class Base
       |  macro inherited
       |    def one
      1|      \\{% if @type.name == "A" %}
      1|        1
       |      \\{% else %}
      0|        \\{{ 2 }}
       |      \\{% end %}
       |    end
       |    {% verbatim do %}
       |      def two
      0|        {{ @type.name.stringify }}
       |      end
       |    {% end %}
       |  end
       |end
       |class A < Base; end
       |class B < Base; end
       |A.new.one`));

  test("of escaped code that holds the outer macro's values", () =>
    check(`
       |macro outer(value)
       |  macro inner
    2/2|    \\{{ {{ value }} > 1 ? 1 : 2 }}
       |  end
       |  inner
       |end
       |outer 1
       |outer 200`));

  test("in a block that is pasted, and in one that is not", () =>
    check(`
       |macro twice
      1|  {{ yield }}
      1|  {{ yield }}
       |end
       |macro never
      1|  nil
       |end
       |twice do
      2|  {{ 1 }}
       |end
       |never do
      0|  {{ 2 }}
       |end`));

  test("not counting a method that is expanded for display", () =>
    check(`
       |macro m
      0|  {{ 1 }}
       |end
       |def unused
       |  m
       |end`));
});
