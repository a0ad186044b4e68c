// Macro definitions, modifiers, hooks and changed constants.
import { describe, expect, test } from "vitest";
import { expanded, result, text } from "./expanded.js";

describe("a modifier before a call", () => {
  const macros =
    "macro one\n  def a; end\nend\nmacro all\n  one\n  X = 1\n  class B; def b; end; end\n  protected def c; end\nend\n";

  test("goes to the definitions that it applies to", async () => {
    expect(await expanded(`${macros}class A\n  private all\nend`)).toBe(
      "class A\n  private def a; end\n  X = 1\n  private class B; def b; end; end\n  protected def c; end\nend\n",
    );
  });

  test("goes to a nested call that is left as written", async () => {
    expect(await expanded(`${macros}class A\n  private all\nend`, { skip: ["one"] })).toContain("  private one\n");
  });
});

describe("a macro's definition", () => {
  test("takes its annotations with it", async () => {
    expect(await expanded("annotation A; end\n@[A]\nmacro m\nend\ndef f; end")).toBe("annotation A; end\ndef f; end\n");
  });

  test("stays on request", async () => {
    expect(await expanded("macro m\n  1\nend\np m", { keepMacros: true })).toBe("macro m\n  1\nend\np 1\n");
  });

  test("stays for a file that is not printed", async () => {
    const code = await expanded('macro m\n  1\nend\nmacro n\nend\nrequire "./other"', {}, { "other.cr": "p m" });
    expect(code).toBe('macro m\n  1\nend\nrequire "./other"\n');
  });

  test("stays, with those that it calls, for code left as written", async () => {
    const source = "macro a\n  b\nend\nmacro b\nend\ndef f(x : T) forall T\n  {% if T == Char %} a {% end %}\nend";
    expect(await expanded(`macro unused\nend\n${source}`)).toBe(text(source));
  });

  test("goes though an error's text or an unrelated type's method has its name", async () => {
    const rest = 'def guard\n  {% raise "Use table" %}\nend\nmodule Page\n  def show\n    table\n  end\nend';
    expect(await expanded(`class Model\n  macro table\n  end\nend\n${rest}`)).toBe(`class Model\nend\n${rest}\n`);
  });

  test("stays for a call that may run with a scope that is not known", async () => {
    const source = "class Scope\n  macro say\n  end\nend\ndef f(runner)\n  runner.run { say }\nend";
    expect(await expanded(source)).toBe(text(source));
  });
});

test("a macro that pastes another file's private name stays as written", async () => {
  const others = { "a.cr": "private class Own; end\nclass A\n  def make : Own\n    Own.new\n  end\nend" };
  const { files, diagnostics } = await result(
    'require "./a"\np({{ A.methods.first.return_type }})',
    { project: true },
    others,
  );
  expect(files[0].code).toContain("{{ A.methods.first.return_type }}");
  expect(diagnostics).toMatchObject([{ severity: "note", message: expect.stringContaining("'Own'") }]);
});

describe("hooks", () => {
  const plugin = "module Plugin\n  macro included\n    NAME = 1\n    def name; end\n  end\nend\n";

  test("stand where they fired, and finished comes last", async () => {
    const code = await expanded(`
      module Space
        private class Base(T)
          macro inherited
            p 1
          end
          macro finished
            p 2
          end
        end
        private class Leaf < Base(Int32); end
      end
      p 3`);
    expect(code).toBe(
      text(`
        module Space
          private class Base(T)
          end
          private class Leaf < Base(Int32)
            # The inherited hook of Space::Base:
            p 1
          end
        end
        p 3

        module Space
          class Base(T)
            # The finished hook of Space::Base:
            p 2
          end
        end`),
    );
  });

  test("finished opens a type inside a file's private one without making it private", async () => {
    const code = await expanded("private class A\n  class B\n    macro finished\n      p 1\n    end\n  end\nend");
    expect(code).toContain("\nclass A::B\n");
  });

  test("finished takes a relative require along", async () => {
    const others = { "sub/a.cr": 'macro finished\n  require "./b"\nend', "sub/b.cr": "" };
    const { files } = await result('require "./sub/a"', { project: true }, others);
    expect(files[0].code).toContain('\nrequire "./sub/b"\n');
  });

  test("that give nothing leave no comment", async () => {
    expect(await expanded("class A\n  macro finished\n  end\nend")).toBe("class A\nend\n");
  });

  test("that fire again show what must not run twice as a comment", async () => {
    const code = await expanded('require "./plugin"\nclass A\n  include Plugin\nend', {}, { "plugin.cr": plugin });
    expect(code).toContain("which fires again when this is compiled:\n  # NAME = 1\n  def name; end\n");
  });

  test.each([
    ["a hook that they define", "macro inherited\n  N = 1\nend", "  # macro inherited\n"],
    ["a method that they wrap", "def a; 1; end\ndef a; previous_def + 1; end", "  # def a; 1; end\n"],
    ["a method that sets off a hook", "macro method_added(m)\n  p 1\nend\ndef a; end", "  # def a; end\n"],
  ])("that fire again do not repeat %s", async (_, body, comment) => {
    const others = { "plugin.cr": `module Plugin\nmacro included\n${body}\nend\nend`, "b.cr": "class B < A\nend" };
    const source = 'require "./plugin"\nclass A\n  include Plugin\nend\nrequire "./b"';
    expect(await expanded(source, {}, others)).toContain(comment);
  });

  test("that fire again keep a method that the file itself wraps", async () => {
    const source = 'require "./plugin"\nclass A\n  include Plugin\n  def name; previous_def; end\nend';
    expect(await expanded(source, {}, { "plugin.cr": plugin })).toContain("\n  def name; end\n");
  });

  test("are written out in a project's mirror", async () => {
    const { files } = await result(
      'require "./plugin"\nclass A\n  include Plugin\nend',
      { project: true },
      { "plugin.cr": plugin },
    );
    expect(files[0].code).toContain("  # The included hook of Plugin:\n  NAME = 1\n");
    expect(files[1].code).toBe("module Plugin\nend\n");
  });

  test("finished goes to the entry file, unless it needs its own file's private names", async () => {
    const others = { "a.cr": "macro finished\n  p 1\nend", "b.cr": "private def own; end\nmacro finished\n  own\nend" };
    const { files } = await result('require "./a"\nrequire "./b"', { project: true }, others);
    expect(files.map(({ code }) => code)).toEqual([
      'require "./a"\nrequire "./b"\n\n# The finished hook:\np 1\n',
      "",
      "private def own; end\n\nmacro finished\n  {% verbatim do %}\n    # The finished hook:\n    own\n  {% end %}\nend\n",
    ]);
  });
});

describe("a constant that macros change", () => {
  const registry = "ALL = [] of Int32\nmacro add(n)\n  {% ALL << n %}\nend\nadd 1\nadd 2";

  test("shows its final value", async () => {
    expect(await expanded(registry)).toBe("ALL = [1, 2] of Int32\n");
  });

  test("shows its first value when the changes stay in the output", async () => {
    expect(await expanded(registry, { skip: ["add"] })).toBe(text(registry));
  });

  test("shows its first value, with a note, when the final one is not Crystal", async () => {
    const { code, diagnostics } = await result('ALL = [] of Nil\n{% ALL << "1 +)".id %}');
    expect(code).toBe("ALL = [] of Nil\n");
    expect(diagnostics).toMatchObject([{ severity: "note", code: "left-as-written", line: 1 }]);
  });

  test("gets a private type from where that can be named", async () => {
    const others = {
      "a.cr":
        "module Space\n  private class Own\n    {% ALL << @type %}\n  end\nend\nprivate class B; end\n{% ALL << B %}",
    };
    const { files } = await result('ALL = [] of Class\nrequire "./a"\np ALL', { project: true }, others);
    expect(files[0].code).toContain("ALL = [nil, nil] of Class");
    expect(files[1].code.replace(/ *#.*\n/g, "")).toContain(
      "module Space\n  {% ::ALL[0] = Own %}\nend\n\n{% ::ALL[1] = B %}\n",
    );
  });

  test("gets a private type's path as a path", async () => {
    const source = 'ALL = [] of Class\nmacro add(type)\n  {% ALL << type %}\nend\nrequire "./a"\np ALL';
    const { files } = await result(source, { project: true }, { "a.cr": "private class B; end\nadd B" });
    expect(files[1].code).toContain("private macro __put(value1)\n  {% ::ALL[0] = value1 %}\nend\n__put(B)\n");
  });

  test("is added to again when another file declares it", async () => {
    const others = { "a.cr": "ALL = [0]\nBY = {a: 1}\nmacro add(n)\n  {% ALL << n; BY[:b] = n %}\nend" };
    const code = await expanded('require "./a"\nadd 1', {}, others);
    expect(code).toBe('require "./a"\n{% ALL << 1 %}\n{% BY[:b] = 1 %}\n');
  });

  test("is changed in place when another file changes it too", async () => {
    const code = await expanded(`${registry}\nrequire "./a"\nadd 4`, {}, { "a.cr": "add 3" });
    expect(code).toBe(registry.replace(/add (\d)/g, "{% ALL << $1 %}").concat('\nrequire "./a"\n{% ALL << 4 %}\n'));
  });

  test("is changed through another name, and within its items, as it was at the time", async () => {
    const library = text(`
      BY = {} of Nil => Nil
      macro add(key, value)
        {% list = BY[key] || (BY[key] = [] of Nil); list.unshift({name: key.id, value: value}) %}
      end
      add "a", 0`);
    expect(await expanded('require "./a"\nclass A\n  add "a", B\n  add "b", 1 + 1\nend', {}, { "a.cr": library })).toBe(
      text(`
        require "./a"
        class A
          {% BY["a"].unshift({name: "a".id, value: parse_type("B")}) %}
          {% BY["b"] = ([] of Nil) %}
          private macro __put(value1)
            {% BY["b"] << {name: "b".id, value: value1} %}
          end
          __put(1 + 1)
        end`),
    );
  });

  test("leaves the macro that changes it when it cannot be named", async () => {
    const others = { "a.cr": "module M\n  private ALL = [0]\n  macro add\n    {% ALL << 1 %}\n  end\nend" };
    const { code, diagnostics } = await result('require "./a"\nM.add', {}, others);
    expect(code).toBe('require "./a"\nM.add\n');
    expect(diagnostics).toMatchObject([{ code: "left-as-written", line: 2 }]);
  });

  test("has a line for each item when it is long", async () => {
    const word = `"${"a".repeat(50)}"`;
    const code = await expanded(`ALL = {} of Int32 => String\n{% ALL[1] = ALL[2] = ${word} %}`);
    expect(code).toBe(`ALL = {\n  2 => ${word},\n  1 => ${word},\n} of Int32 => String\n`);
  });
});

describe("choosing what is expanded", () => {
  const source = "macro a\n  b\nend\nmacro b\n  p 1\nend\na\n{% if true %} b {% end %}\np({{ 2 }})";

  test("a name that no macro has gets a warning", async () => {
    const { diagnostics } = await result(source, { only: ["gettr"] });
    expect(diagnostics).toMatchObject([
      { severity: "warning", message: expect.stringContaining("Did you mean 'getter'?") },
    ]);
  });

  test.each([
    [{ only: ["b"] }, "macro a\n  b\nend\nmacro b\n  p 1\nend\na\np 1\np({{ 2 }})"],
    [{ skip: ["b"] }, "macro b\n  p 1\nend\nb\nb\np(2)"],
    [{ depth: 1 }, "macro b\n  p 1\nend\nb\nb\np(2)"],
    [{ depth: 2 }, "p 1\np 1\np(2)"],
    [{ depth: 0 }, source],
  ])("%j", async (options, expected) => {
    expect(await expanded(source, options)).toBe(text(expected));
  });
});
