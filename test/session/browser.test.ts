import { readdirSync, readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { expect, test } from "vitest";

const page = `
  import { withOverlay } from "./src/host/overlay.js";
  import { createSession } from "./src/session/session.js";
  import { memoryHost } from "./test/support/memory-host.js";

  const createHost = ({ overlay }) => withOverlay(memoryHost(files), overlay);
  const session = createSession({ currentFolder: () => "/project", createHost });
  session.update("point.cr", "class Point\\n  getter x = 1\\nend\\n");
  done(session.expand("point.cr"));`;

test("the engine is bundled for a browser, and expands a file with a host in memory", async () => {
  const stdin = { contents: page, resolveDir: process.cwd() };
  const { outputFiles } = await build({ stdin, bundle: true, platform: "browser", write: false, logLevel: "silent" });
  const prelude = readdirSync("src/prelude").filter((name) => name.endsWith(".cr"));
  const files = Object.fromEntries(
    prelude.map((name) => [`/prelude/${name}`, readFileSync(`src/prelude/${name}`, "utf8")]),
  );
  // A new context has none of Node's globals.
  const web = { TextEncoder, TextDecoder, structuredClone, setTimeout, performance };
  const { code, diagnostics } = await new Promise((done) =>
    runInNewContext(outputFiles[0].text, { ...web, files, done }),
  );
  expect([...diagnostics]).toEqual([]);
  expect(code).toMatch(/def x\n\s+@x\n/);
});
