// The GitHub Actions steps that the README and the manual give, as actionlint sees them.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dump, load } from "js-yaml";
import { describe, expect, test } from "vitest";

const yamlIn = (page: string) => /```yaml\n(.*?)```/s.exec(readFileSync(page, "utf8"))?.[1] ?? "";
const around = (steps: string) =>
  dump({ on: "push", jobs: { macros: { "runs-on": "ubuntu-latest", steps: load(steps) } } });
const lint = (input: string) => spawnSync("actionlint", ["-no-color", "-"], { input, encoding: "utf8" });

describe.skipIf(lint("").error)("actionlint", () => {
  test.each([
    ["the README's steps", around(yamlIn("README.md"))],
    ["the manual's workflow", yamlIn("docs/testing.md")],
  ])("accepts %s", (_, workflow) => {
    expect(workflow).toMatch(/crystal-macro\s+check/);
    expect(lint(workflow)).toMatchObject({ status: 0, stdout: "" });
  });

  test("refuses them with a slip", () => {
    expect(lint(around(yamlIn("README.md").replace("vars.", "varz."))).stdout).toContain("varz");
  });
});
