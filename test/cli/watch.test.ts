import { spawn } from "node:child_process";
import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { scratch } from "../support/scratch.js";
import { environment, executable, run } from "./run.js";

function watching(line: string, files: Record<string, string>) {
  const cwd = scratch(files);
  const child = spawn("sh", ["-c", `exec "$0" "$1" ${line} --watch 2>&1`, process.execPath, executable], {
    cwd,
    env: environment(),
  });
  onTestFinished(() => void child.kill());
  let printed = "";
  child.stdout.on("data", (chunk) => (printed += chunk));
  const save = (name: string, text: string) => {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  };
  /** Waits for a whole answer that holds `text`. */
  const answer = async (text: string) => {
    await vi.waitFor(
      () =>
        expect(
          printed
            .split(/Watching for changes.*\n/)
            .slice(0, -1)
            .at(-1) ?? printed,
        ).toContain(text),
      { timeout: 30_000 },
    );
    await vi.waitFor(() => expect(printed).toMatch(/stops\.\n$/), { timeout: 30_000 });
    printed = "";
  };
  return { cwd, save, answer, printed: () => printed };
}

test("check answers after each kind of change, and goes on after an error", async () => {
  const main =
    'require "./parts/**"\n{% puts read_file?("data/word") || "no word" %}\n{{ run "ecr/process", "t.ecr", "STDOUT" }}';
  const files = { "shard.yml": "name: app", "src/app.cr": main, "src/parts/a.cr": "", "t.ecr": "a" };
  const { cwd, save, answer } = watching("check", files);
  await answer("Passed");
  save("src/parts/a.cr.swp", '{% raise "renamed" %}');
  renameSync(join(cwd, "src/parts/a.cr.swp"), join(cwd, "src/parts/a.cr"));
  await answer("error: renamed");
  save("src/parts/deep/er/b.cr", '{% raise "new file" %}');
  await answer("error: new file");
  rmSync(join(cwd, "src/parts"), { recursive: true });
  save("src/parts/c.cr", '{% raise "made again" %}');
  await answer("error: made again");
  save("src/parts/c.cr", "");
  await answer("Passed");
  save("data/word", "a word");
  await answer("a word");
  save("t.ecr", "<% unclosed");
  await answer("t.ecr:1:1");
  save("shard.yml", "name: [");
  await answer("not valid YAML");
  save("shard.yml", "targets: {other: {main: src/parts/c.cr}}");
  await answer("Passed");
});

test("expand is not set off by what it or its macros write", async () => {
  const main = '{% `echo 1 > made; echo >> log` %}\nputs {{ read_file("made").id }}';
  const { save, answer, printed } = watching("expand a.cr --out-dir out", { "a.cr": main });
  await answer("Passed");
  save("notes.txt", "");
  await delay(700);
  expect(printed()).toBe("");
  save("a.cr", '{% raise "edited" %}');
  await answer("edited");
});

test("test finds a new case, and a changed snapshot", async () => {
  const { save, answer } = watching("test", { "shard.yml": "name: a" });
  await answer("no macro case");
  save("spec/macros/a.cr", "{{ 1 }}");
  await answer("1 passed");
  save("spec/macros/a.expanded.cr", "2");
  await answer("1 failed");
});

test("standard input cannot be watched", () => {
  expect(run(scratch(), "check - --watch").status).toBe(2);
});
