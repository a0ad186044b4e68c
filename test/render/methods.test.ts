// Methods whose macro code depends on a type.
import { expect, test } from "vitest";
import { expanded, result, text } from "./expanded.js";

test("a method that is the same for each subtype is written once", async () => {
  const code = await expanded("class A\n  def f\n    {{ @type.class? }}\n  end\nend\nclass B < A\nend");
  expect(code).toBe("class A\n  def f\n    true\n  end\nend\nclass B < A\nend\n");
});

test("a method that differs is written into each subtype, called or not", async () => {
  const code = await expanded(`
    module Space
      SIZE = 1
      module Named
        private def name
          {{ @type.stringify }} * SIZE
        end
      end
    end
    class A
      include Space::Named
    end
    module B
      extend Space::Named
    end`);
  expect(code).toBe(
    text(`
      module Space
        SIZE = 1
        module Named
          # \`name\` differs by subtype, and is written into each: A, B.
        end
      end
      class A
        # Space::Named#name, as it expands for A:
        private def name
          "A" * ::Space::SIZE
        end

        include Space::Named
      end
      module B
        # Space::Named#name, as it expands for B:
        private def self.name
          "B" * ::Space::SIZE
        end

        extend Space::Named
      end`),
  );
});

const base = "class A\n  def f(x)\n    {{ @type.stringify }}\n  end\nend\n";

test("a subtype's super reaches the copy", async () => {
  const code = await expanded(`${base}class B < A\n  def f(x)\n    super + "!"\n  end\nend\nB.new.f(1)`);
  expect(code).toContain('    "B"\n  end\n\n  def f(x)\n    previous_def + "!"\n');
});

test.each([
  ["class B < A\n  def f(x : Char)\n  end\nend", "B has another method of that name"],
  ["class B(T) < A\nend", "the type arguments of B(T)"],
  ['require "./other"', "B is declared elsewhere"],
])("a method stays as written beside %j", async (rest, reason) => {
  const { code, diagnostics } = await result(base + rest, {}, { "other.cr": "class B < A\nend" });
  expect(code).toContain("{{ @type.stringify }}");
  expect(diagnostics).toMatchObject([{ severity: "note", line: 3, message: expect.stringContaining(reason) }]);
});

test("only the code that depends on a generic argument stays, and its instances follow", async () => {
  const code = await expanded("def f(x : T) forall T\n  p({{ 1 + 1 }})\n  {{ T.stringify }}\nend\nf('a')");
  expect(code).toBe(
    text(`
      def f(x : T) forall T
        p(2)
        {{ T.stringify }}
      end

      # For T = Char:
      #   def f(x : T) forall T
      #     p(2)
      #     "Char"
      #   end

      f('a')`),
  );
});

test("a macro that a subtype redefines is not expanded with its parent's text", async () => {
  const code = await expanded(
    "class A\n  macro m\n    1\n  end\n  def f\n    m\n  end\nend\nclass B < A\n  def m\n    2\n  end\nend",
  );
  expect(code).toContain("def f\n    m\n  end");
  expect(code).toContain("macro m");
});

test("an initialize that would leave a variable unset stays as written", async () => {
  const source =
    "class A\n  @size : Int32\n  def initialize(@size); end\n  def initialize\n    {{ @type.name.stringify }}\n  end\nend";
  const { code, diagnostics } = await result(source);
  expect(code).toBe(text(source));
  expect(diagnostics).toMatchObject([{ message: expect.stringContaining("does not set @size") }]);
});

test("a generic's variable that starts from @type stays as written", async () => {
  const source = "class Box(T)\n  @name : String = {{ @type.stringify }}\nend";
  expect(await expanded(source)).toBe(text(source));
});

test("an initialize that an abstract class needs for its variables stays as written", async () => {
  const { code } = await result(`
    abstract class A
      @a : Int32
      def initialize
        {% for variable in @type.instance_vars %} @{{ variable }} = 1; {% end %}
      end
    end
    class B < A; @b : Int32; end
    class C < A; end`);
  expect(code).toContain("{% for variable");
});

test("a method that is called on a value of any subtype keeps the macro that is expanded for its declared type", async () => {
  const source =
    "macro who\n  {{ @type.stringify }}\nend\nclass A\n  def f\n    who\n  end\nend\nclass B < A; end\n(rand > 0 ? A.new : B.new).f";
  expect(await expanded(source)).toContain("def f\n    who\n");
});

test("a block that runs with two scopes keeps the call that each has a macro for", async () => {
  const scopes = ["A", "B"].map((name) => `class ${name}\n  macro hi\n    "${name}"\n  end\nend\n`).join("");
  const code = await expanded(
    `${scopes}def run(x)\n  with x yield\nend\ndef both(x)\n  run(x) { hi }\nend\nboth(A.new)\nboth(B.new)`,
  );
  expect(code).toContain("run(x) { hi }");
});

test("a guard stays as written", async () => {
  const source = 'def f\n  {% raise "Call g" %}\nend';
  expect(await expanded(source)).toBe(text(source));
});

const ghost = "class Ghost\n  macro method_missing(call)\n    {{ call.name.stringify }}\n  end\nend\n";

test("method_missing gives way to the methods that it made", async () => {
  expect(await expanded(`${ghost}Ghost.new.boo(1, loud: true)`)).toContain(
    'class Ghost\n  # The methods that method_missing made:\n  def boo(_arg0, *, loud _named_arg0)\n    "boo"\n  end\nend\n',
  );
});

test("method_missing stays while a call of unknown receiver may need it", async () => {
  expect(await expanded(`${ghost}def haunt(thing)\n  thing.boo\nend`)).toContain("macro method_missing");
});
