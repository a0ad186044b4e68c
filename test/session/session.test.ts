import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { expand, explain, openSession } from "../../src/index.js";
import { scratch } from "../support/scratch.js";

function open(files, options = {}) {
  const cwd = scratch(files);
  const session = openSession({ cwd, stdlib: "builtin", ...options });
  onTestFinished(() => session.close());
  const printed = async (more = {}) => (await session.check("main.cr", more)).output.trim();
  /** The files that the next question declares again. */
  const reread = async () => {
    const activities = [];
    await session.check("main.cr", { onProgress: (activity) => activities.push(activity) });
    return activities.flatMap((activity) => /^reading (.*\.cr)$/.exec(activity)?.[1] ?? []);
  };
  return { cwd, session, printed, reread };
}

describe("an unsaved buffer", () => {
  test("wins over the disk until it is taken back", async () => {
    const { session, printed } = open({ "main.cr": "{% p 1 %}" });
    session.update("main.cr", "{% p 2 %}");
    expect(await printed()).toBe("2");
    session.update("main.cr", undefined);
    expect(await printed()).toBe("1");
  });

  test("may be a new file under a glob, a template, or what read_file reads", async () => {
    const main = 'require "./parts/*"\n{% p read_file("a.txt") %}\n{{ run("ecr/process", "a.ecr", "STDOUT") }}';
    const { session, printed } = open({ "main.cr": main, "a.txt": "old", "a.ecr": "" });
    session.update("parts/new.cr", "{% p 1 %}");
    session.update("a.txt", "new");
    session.update("a.ecr", "<% {% p 3 %} %>");
    expect(await printed()).toBe('1\n"new"\n3');
  });

  test("hides a long-unchanged file that is reached through a link", async () => {
    const { cwd, session, printed } = open({ "main.cr": 'require "./link"', "real.cr": "{% p 1 %}" });
    symlinkSync("real.cr", join(cwd, "link.cr"));
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 60_000 });
    onTestFinished(() => void vi.useRealTimers());
    expect(await printed()).toBe("1");
    session.update("real.cr", "{% p 2 %}");
    expect(await printed()).toBe("2");
    session.update("real.cr", undefined);
    expect(await printed()).toBe("1");
  });

  test("counts as it was when the question was asked", async () => {
    const { session, printed } = open({});
    const answers = [1, 2, 3].map((value) => {
      session.update("main.cr", `{% p ${value} %}`);
      return printed();
    });
    expect(await Promise.all(answers)).toEqual(["1", "2", "3"]);
  });
});

test("files that are changed, added or removed are noticed, and declaring resumes there", async () => {
  const files = { "main.cr": 'require "./p/*"', "p/a.cr": "{% p 1 %}", "p/b.cr": "{% p 2 %}", "p/c.cr": "" };
  const { cwd, printed, reread } = open(files, { cache: false });
  expect(await reread()).toEqual(["main.cr", "p/a.cr", "p/b.cr", "p/c.cr"]);
  expect(await reread()).toEqual([]);
  writeFileSync(join(cwd, "p/b.cr"), "{% p 3 %}");
  expect(await reread()).toEqual(["p/b.cr", "p/c.cr"]);
  writeFileSync(join(cwd, "p/d.cr"), "{% p 4 %}");
  expect(await printed()).toBe("1\n3\n4");
  rmSync(join(cwd, "p/a.cr"));
  expect(await printed()).toBe("3\n4");
});

test("a command runs once for each question", async () => {
  const { cwd, printed } = open({
    "main.cr": "{% puts `echo x >> runs; wc -l < runs`.strip %}\n{% `echo x >> same` %}",
  });
  expect([await printed(), await printed(), await printed()]).toEqual(["1", "2", "3"]);
  expect(readFileSync(join(cwd, "same"), "utf8")).toBe("x\nx\nx\n");
});

describe("a signal", () => {
  test("that is aborted already rejects with its reason", async () => {
    const { printed } = open({ "main.cr": "{% p 1 %}" });
    await expect(printed({ signal: AbortSignal.abort("enough") })).rejects.toBe("enough");
    expect(await printed()).toBe("1");
  });

  test("is heard from a timer while files are declared", async () => {
    const slow = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`p/${index}.cr`, "{% `sleep 0.03` %}"]));
    const { cwd, printed } = open({ ...slow, "main.cr": 'require "./p/*"\n{% p `echo > end; echo 1` %}' });
    await expect(printed({ signal: AbortSignal.timeout(1) })).rejects.toThrow(/timeout/);
    expect(() => readFileSync(join(cwd, "end"))).toThrow("ENOENT");
    expect(await printed({ signal: new AbortController().signal })).toBe("1");
  });
});

test("two sessions do not disturb each other", async () => {
  const { cwd, session, printed } = open({
    "main.cr": 'require "./a"\n{% p String.has_method?(:extra) %}',
    "a.cr": "",
  });
  const other = openSession({ cwd, stdlib: "builtin" });
  other.update("a.cr", "class String\n  def extra; end\nend");
  const [ours, theirs] = await Promise.all([printed(), other.check("main.cr")]);
  expect([ours, theirs.output]).toEqual(["false", "true\n"]);
  other.close();
  await expect(other.check("main.cr")).rejects.toThrow("The session is closed.");
  expect((await session.check("main.cr")).output).toBe("false\n");
});

test("a caller may change an answer without changing the next", async () => {
  const { session } = open({ "main.cr": '{% raise "no" %}' });
  (await session.check("main.cr")).diagnostics.length = 0;
  (await session.check("main.cr")).diagnostics.length = 0;
  expect((await session.check("main.cr")).diagnostics).toHaveLength(1);
});

describe("explain in a session", () => {
  const files = {
    "main.cr": 'require "./a"\nrequire "./b"\nA.new.run',
    "a.cr":
      "macro one\n  1\nend\nmacro wrap(&block)\n  def run\n    {{ yield }}\n  end\nend\nclass A\n  wrap do\n    one\n  end\n  getter x = 1\nend\n",
    "b.cr": '{% `echo >> runs` %}\n{% raise "later" %}',
  };

  test.each([10, 12, 13, 14])("of line %i stops at the end of the file", async (line) => {
    const { cwd, session } = open(files, { main: "main.cr" });
    const early = await session.explain({ file: "a.cr", line });
    expect(early.diagnostics).toEqual([]);
    expect(() => readFileSync(join(cwd, "runs"))).toThrow("ENOENT");
    const whole = await session.explain({ file: "a.cr", line }, { wholeProgram: true });
    const outputs = ({ explanation }) => explanation.steps.map(({ output }) => output);
    expect([outputs(early), whole.diagnostics.length]).toEqual([outputs(whole), 1]);
    expect(await session.explain({ file: "a.cr", line }, { flags: [] })).toEqual(early);
  });

  test.each([[11], [11, 5], [2]])(
    "of code that ends up in a method (%i) is that of the function",
    async (line, column) => {
      const { cwd, session } = open(files, { main: "main.cr" });
      const where = { file: "a.cr", line, column: typeof column === "number" ? column : undefined };
      expect(await session.explain(where)).toEqual(await explain(where, { cwd, stdlib: "builtin", main: "main.cr" }));
    },
  );
});

test("explain refuses what is not a place", async () => {
  await expect(explain({ file: "main.cr", line: 0 })).rejects.toThrow("'main.cr:0' is not a place");
});

describe("a program that needs more than Node's stack", () => {
  const deep = `{% puts \`echo x >> runs; printf once\` %}\n{{ ${"1 + ".repeat(19_999)}1 }}\n`;

  test("runs its commands and prints its text once", async () => {
    const cwd = scratch({ "main.cr": deep });
    const { code, output } = await expand("main.cr", { cwd, stdlib: "builtin" });
    expect([code.trim(), output, readFileSync(join(cwd, "runs"), "utf8")]).toEqual(["20000", "once\n", "x\n"]);
  });

  test("leaves a session that still takes edits, refusals and signals", async () => {
    const { session, printed } = open({ "main.cr": deep });
    expect(await printed()).toBe("once");
    await expect(session.check("gone.cr")).rejects.toThrow("there is no such file");
    session.update("main.cr", "{% `sleep 0.2` %}\n{% p 1 %}");
    await expect(printed({ signal: AbortSignal.timeout(20) })).rejects.toThrow(/timeout/);
    expect(await printed()).toBe("1");
  });
});

test("memory stays level over hundreds of edits", () => {
  const script = `
    import { openSession } from ${JSON.stringify(resolve("dist/lib/index.js"))};
    const session = openSession({ stdlib: "builtin" });
    const sizes = [];
    for (let edit = 1; edit <= 400; edit++) {
      const records = Array.from({ length: 20 }, (_, index) => \`record R\${edit}_\${index}, x : Int32\\n\`).join("");
      session.update(\`parts/\${edit - 1}.cr\`, undefined);
      session.update(\`parts/\${edit}.cr\`, \`\${records}[R\${edit}_0.new(1)].map(&.x)\`);
      await session[edit % 2 ? "check" : "expand"]("main.cr");
      if (edit % 200 === 0) sizes.push((gc(), process.memoryUsage().heapUsed));
    }
    console.log(sizes[1] - sizes[0]);`;
  const cwd = scratch({ "main.cr": 'require "./parts/*"' });
  const growth = execFileSync(process.execPath, ["--expose-gc", "--input-type=module", "-e", script], { cwd });
  // To keep each edit's tree alone would take twice as much.
  expect(Number(growth)).toBeLessThan(2_000_000);
});
