import { describe, expect, test } from "vitest";
import { parse } from "../../src/index.js";
import { explainMismatch, macroAccepts } from "../../src/macro/index.js";
import { expandSnippet } from "../support/programs.js";
import { failure, finding } from "./helpers.js";

describe("places", () => {
  test("raise points at the call", () => {
    expect(finding('macro m(x)\n  {% raise "bad", x %}\nend\nm 12')).toMatchObject({
      code: "macro-raise",
      message: "bad 12",
      line: 4,
      at: "m",
      notes: ["2: raised here"],
    });
  });

  test("raise in inline code points at itself", () => {
    expect(failure('raise "bad"')).toMatchObject({ at: "raise", notes: [] });
  });

  test.each(["{{ args[1] }}", "{{ args[1..].splat }}"])(
    "node.raise finds a node that was passed on as %s",
    (passing) => {
      const source = `macro inner(x); {% x.raise "bad" %}; end\nmacro outer(*args); inner(${passing}); end`;
      expect(finding(`${source}\nouter 11, 22`)).toMatchObject({ line: 3, at: "22" });
    },
  );

  test("node.raise on a computed value points at what it was made from", () => {
    expect(finding('macro m(x); {% x.id.raise "bad" %}; end\nm 1')).toMatchObject({ line: 2, at: "1" });
  });

  test("a fault inside verbatim is found where it was written", () => {
    expect(finding("{% verbatim do %}\n  {% 1.sise %}\n{% end %}")).toMatchObject({ line: 2, at: "sise" });
  });

  test("warning lets the macro go on", () => {
    expect(finding('macro m(x); {% x.warning "old" %}; end\nm 12')).toMatchObject({ severity: "warning", at: "12" });
  });

  test("a top-level warning gives its last argument", async () => {
    const { code } = await expandSnippet('x = {{ warning "old", "gone" }}');
    expect(code).toContain('x = "gone"');
  });

  test("a deprecated form is a warning", () => {
    expect(finding("f({{ *[1] }})")).toMatchObject({ severity: "warning", code: "deprecated-macro-code" });
  });
});

describe("messages", () => {
  test.each([
    ['"a".upcas', "upcas", "Did you mean 'upcase'?"],
    ["items = [1]; itmes", "itmes", "Did you mean 'items'?"],
    ['flag("a")', "flag", "Did you mean 'flag?'?"],
    ["@typ", "@typ", "Did you mean '@type'?"],
    ['"a".camelcase(lowr: true)', "camelcase", "Did you mean 'lower'?"],
    ["[1].join", "join", "needs an argument for 'separator'. It is called as join(separator)."],
    ["[1].map", "map", "needs a block"],
    ["[1].size { }", "size", "takes no block"],
    ["[1].first(2)", "first", "1 argument, which is too many"],
    ['"a".includes?(:a)', "includes?", "cannot take a SymbolLiteral for 'piece'"],
    ['parse_type("Nil").methods', "methods", ".resolve.methods"],
    ["1.constructor", "constructor", "NumberLiteral has no macro method"],
    ["while true; end", "while true; end", "Loop with {% for %}"],
  ])("%s", (expression, at, part) => {
    expect(failure(expression)).toMatchObject({ at, message: expect.stringContaining(part) });
  });

  test.each([
    ["m", "needs an argument for 'name'"],
    ["m 1, 2, 3", "takes at most 2 arguments, but is given 3"],
    ["m 1, sise: 2", "Did you mean 'size'?"],
    ["m 1, name: 2", "both by position and by name"],
  ])("the call %s shows the signature", (call, part) => {
    const [macro, wrong] = parse(`macro m(name, size = 1); end\n${call}`).expressions;
    expect(macroAccepts(macro, wrong)).toBe(false);
    expect(explainMismatch([macro], wrong)).toMatchObject({
      code: "wrong-macro-arguments",
      message: expect.stringContaining(part),
      notes: [{ message: "macro m(name, size = 1)" }],
    });
  });
});

describe("limits", () => {
  test.each([
    ["(0..2_000_000_000).each { }", "step-limit"],
    ["(0..2_000_000_000).to_a", "step-limit"],
    ["(0..5_000_000).map { 1 }", "collection-limit"],
    ["a = [0] * 10_000; a.each { a.each { } }", "step-limit"],
    ['s = "a"; (1..60).each { s += s }', "string-limit"],
    ['s = "a".id; (1..60).each { s = "#{s}#{s}".id }', "string-limit"],
    ['"ab" * 2_000_000_000', "string-limit"],
    ["a = [1]; (1..60).each { a += a }", "collection-limit"],
    ["a = [1]; (1..60).each { a = [a, a] }; a.stringify", "collection-limit"],
    ["a = [1]; a << a; a.stringify", "cyclic-value"],
    ["a = [1]; a << a; b = [1]; b << b; a == b", "cyclic-value"],
    ['("a" * 60 + "!") =~ /(a+)+$/', "regex-limit"],
    ["r = (r.to_a..1); r.to_a", "cyclic-value"],
  ])(
    "%s",
    (expression, code) => {
      expect(failure(expression).code).toBe(code);
    },
    30_000,
  );

  test("the output is bounded", () => {
    expect(finding('{% for n in 1..100 %}{{ "a" * 1_000_000 }};{% end %}').code).toBe("expansion-limit");
  });
});
