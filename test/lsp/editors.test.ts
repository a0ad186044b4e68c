// The set-ups that docs/editors.md gives.
import { execFile, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { readSettings } from "../../src/lsp/settings.js";
import { hasCompiler } from "../support/programs.js";
import { scratch } from "../support/scratch.js";

const manual = readFileSync("docs/editors.md", "utf8");
const neovim = process.env.NEOVIM ?? "nvim";
const probe = ["--clean", "--headless", "-c", 'if has("nvim-0.11") | quit | else | cquit | endif'];

test("Neovim, configured as the manual says, shows a hover, a definition and diagnostics", async ({ skip }) => {
  skip(spawnSync(neovim, probe).status !== 0, "Neovim 0.11 or later is missing. Put it on the PATH, or in NEOVIM.");
  skip(!hasCompiler, "Crystal is missing, whose library the template needs.");
  const home = scratch({ "nvim/init.lua": /```lua\n(.*?)```/s.exec(manual)[1] });
  mkdirSync(join(home, "bin"));
  symlinkSync(resolve("bin/crystal-macro-lsp.js"), join(home, "bin/crystal-macro-lsp"));
  const cwd = scratch({
    "shard.yml": "name: app\nversion: 1.0.0\n",
    "lib/fields/shard.yml": "name: fields\nversion: 1.0.0\n",
    "lib/fields/src/fields.cr": `# Makes a reader.
macro field(name)
  {% name.raise "A name must be a symbol." unless name.is_a?(SymbolLiteral) %}
  def {{ name.id }}
  end
end
`,
    "src/app.cr": `require "fields"; require "ecr"\nclass User\n  field :email\n  ECR.def_to_s "src/page.ecr"\nend\nUser.new.to_s\n`,
    "src/page.ecr": "Hello\n",
  });
  const folders = ["CONFIG", "DATA", "STATE", "CACHE"].map((kind) => [`XDG_${kind}_HOME`, home]);
  const env = {
    ...process.env,
    ...Object.fromEntries(folders),
    PATH: join(home, "bin") + delimiter + process.env.PATH,
  };
  const line = ["--headless", "-n", "src/app.cr", "-S", resolve("test/lsp/neovim.lua")];
  const running = promisify(execFile)(neovim, line, { cwd, env, timeout: 110_000 });
  running.child.stdin.end();
  await running;

  expect(JSON.parse(readFileSync(join(cwd, "seen.json"), "utf8"))).toEqual({
    hover: expect.stringMatching(/def email.*macro field\(name\).*Makes a reader\./s),
    definition: { file: "lib/fields/src/fields.cr", line: 2 },
    is_same_server: true,
    diagnostic: { line: 4, column: 8, message: "A name must be a symbol.", code: "macro-raise" },
    template: "template-error",
  });
});

test("VS Code offers the server's settings, and takes those that run something from the user alone", () => {
  const { properties } = JSON.parse(readFileSync("editors/vscode/package.json", "utf8")).contributes.configuration;
  const { "crystalMacro.server": server, ...others } = properties;
  const defaults = Object.keys(others).map((key) => [key.replace("crystalMacro.", ""), others[key].default]);
  expect(readSettings(Object.fromEntries(defaults))).toMatchObject({ settings: { exec: false }, complaints: [] });
  for (const [name] of defaults) expect(manual).toContain(`| \`${name}\` |`);
  expect([server.scope, others["crystalMacro.exec"].scope]).toEqual(["machine", "machine"]);
});
