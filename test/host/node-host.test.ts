import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { createHost } from "../../src/host/node-host.js";
import { scratch } from "../support/scratch.js";

afterEach(() => vi.unstubAllEnvs());

describe("the library's probes", () => {
  const site = "0:main:/src/openssl/lib_ssl.cr:10";
  const lines = [
    "cat version # pkg-config",
    "echo note >&2; cat version # pkg-config",
    "cat version; false # pkg-config",
  ];

  /** The version changes after they have been run ahead. */
  async function afterProbing(uses = lines.map((line) => [line, site] as const), exec = true) {
    const cwd = scratch({ version: "1" });
    const host = createHost({ cwd, exec });
    await host.expectCommands(uses);
    writeFileSync(join(cwd, "version"), "2");
    return host;
  }

  test("are run ahead, and one that fails is run again in its turn", async () => {
    const host = await afterProbing();
    expect(lines.map((line) => host.command(line, site))).toEqual([
      { status: 0, stdout: "1", stderr: "" },
      { status: 0, stdout: "1", stderr: "note\n" },
      { status: 1, stdout: "2", stderr: "" },
    ]);
  });

  test("are run again after any other command", async () => {
    const host = await afterProbing();
    host.command("true", "0:main:/app.cr:0");
    expect(host.command(lines[0], site).stdout).toBe("2");
  });

  test.each([
    ["the user's commands", "0:main:/app.cr:0", true],
    ["anything, where commands are forbidden", site, false],
  ])("do not include %s", async (_, place, exec) => {
    const host = await afterProbing(
      ["touch a # pkg-config", "touch b # pkg-config"].map((line) => [line, place]),
      exec,
    );
    expect(host.list(host.cwd)).toEqual(["version"]);
  });
});

describe("reading a source", () => {
  function read(content: string | Buffer) {
    const cwd = scratch({ "a.cr": content });
    return createHost({ cwd }).readSource(join(cwd, "a.cr"));
  }

  test("drops the byte-order mark and CRLF", () => {
    expect(read("\ufeffa\r\nb\r\n")).toBe("a\nb\n");
    expect(read("")).toBe("");
  });

  test.each([
    [Buffer.from("\ufeffputs 1", "utf16le"), "UTF-16 (little-endian)"],
    [Buffer.from("puts 1", "utf16le").swap16(), "UTF-16 (big-endian)"],
    [Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), "UTF-32 (little-endian)"],
    [Buffer.from("a\n# café\n", "latin1"), "byte 0xE9 on line 2"],
    [Buffer.from([0x7f, 0x45, 0x4c, 0x46, 0, 0xff]), "binary data"],
    [Buffer.from("# a\rputs 1\r"), "carriage return"],
  ])("names what is wrong: %#", (bytes, cause) => {
    expect(() => read(bytes)).toThrow(cause);
  });

  test("takes the overlay first", () => {
    const host = createHost({ cwd: "/", overlay: new Map([["/none.cr", "1\r\n"]]) });
    expect([host.kindOf("/none.cr"), host.readSource("/none.cr")]).toEqual(["file", "1\n"]);
  });
});

describe("commands", () => {
  test("run in the shell, in cwd", () => {
    const host = createHost({ cwd: scratch({ name: "x" }) });
    expect(host.command("cat name; echo y >&2; exit 3", "")).toEqual({ status: 3, stdout: "x", stderr: "y\n" });
  });

  test("are stopped at the limits on time and output", () => {
    const host = createHost({ cwd: scratch() });
    expect(() => host.command("exec yes", "")).toThrow("output limit of 32 MB");
    vi.stubEnv("CRYSTAL_MACRO_COMMAND_SECONDS", "0.1");
    expect(() => host.command("exec sleep 20", "")).toThrow("time limit of 0.1 s");
  });

  test("are refused without exec, and so is run", () => {
    const cwd = scratch({ "shard.yml": "version: 1.0.0" });
    const host = createHost({ cwd, exec: false });
    expect(() => host.command("shards version; touch made", "")).toThrow("--no-exec");
    expect(() => host.runProgram({ file: "/a.cr", flags: [], searchPath: [] }, [], "")).toThrow("--no-exec");
    expect(existsSync(join(cwd, "made"))).toBe(false);
  });

  test("take the fallback of the standard library's version probes without exec, and of no others", () => {
    const host = createHost({ cwd: scratch(), exec: false });
    expect(host.command("sh -c 'pkg-config --modversion libssl || printf %s 0.0.1'", "").stdout).toBe("0.0.1");
    expect(() => host.command("pkg-config --modversion sqlite3 || echo 3.0", "")).toThrow("--no-exec");
  });

  test.each(["shards version", "shards version src", 'shards version "src/a b"'])("%s reads shard.yml", (line) => {
    const cwd = scratch({ "shard.yml": "name: a\nversion: 1.10 # soon\n" });
    expect(createHost({ cwd, exec: false }).command(line, "").stdout).toBe("1.10\n");
  });
});

describe("run", () => {
  test("says so when there is no compiler", () => {
    vi.stubEnv("PATH", scratch());
    expect(() => createHost({ cwd: "/" }).runProgram({ file: "/a.cr", flags: [], searchPath: [] }, [], "")).toThrow(
      "no `crystal` on the PATH",
    );
  });
});
