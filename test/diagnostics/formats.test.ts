import { createRequire } from "node:module";
import Ajv from "ajv";
import { Chalk } from "chalk";
import { describe, expect, test } from "vitest";
import type { Diagnostic } from "../../src/api.js";
import { withoutCommands } from "../../src/diagnostics/formats/escape.js";
import { formatGithub, quoteForGithub } from "../../src/diagnostics/formats/github.js";
import { formatJson } from "../../src/diagnostics/formats/json.js";
import { formatSarif } from "../../src/diagnostics/formats/sarif.js";
import { formatShort } from "../../src/diagnostics/formats/short.js";
import { formatText } from "../../src/diagnostics/formats/text.js";

function diagnostic(changes: Partial<Diagnostic> = {}): Diagnostic {
  const place = { file: "a.cr", line: 1, column: 6, endLine: 1, endColumn: 11 };
  return { ...place, severity: "error", code: "macro-raise", message: "too big", notes: [], ...changes };
}

const text = (line: string, changes: Partial<Diagnostic> = {}) =>
  formatText([diagnostic(changes)], { chalk: new Chalk({ level: 0 }), linesOf: () => [line, "check it"] });

const note = { file: "a.cr", line: 2, column: 1, message: "raised here" };
const awkward = "100%\n::error::x\r\u001b[31m\u009b";

describe("text", () => {
  test("underlines the node, and the word at each note", () => {
    expect(text("port 70000", { notes: [note] }).split("\n")).toEqual([
      "a.cr:1:6: error: too big [macro-raise]",
      "   1 | port 70000",
      "     |      ^^^^^",
      "  a.cr:2:1: note: raised here",
      "     2 | check it",
      "       | ^^^^^",
      "",
      "1 error",
      "",
    ]);
  });

  test.each([
    ["a tab", "\tport 7", 7, 9],
    ["wide characters", "日本 7", 4, 5],
    ["an emoji sequence", "👩‍👩‍👧 7", 7, 3],
    ["a combining accent", "e\u0301 7", 4, 2],
    ["an escape character", "\u001b 7", 3, 3],
  ])("aligns the underline after %s", (_, line, column, cells) => {
    expect(text(line, { column, endColumn: column + 1 }).split("\n")[2]).toBe(`     | ${" ".repeat(cells)}^`);
  });

  test("cuts a very long line about the fault", () => {
    const [, line, underline] = text(`${"a".repeat(5000)}X${"b".repeat(5000)}`, {
      column: 5001,
      endColumn: 5002,
    }).split("\n");
    expect(line.length).toBeLessThan(200);
    expect(underline.indexOf("^")).toBe(line.indexOf("X"));
  });

  test("folds the middle of a long trace", () => {
    const notes = Array.from({ length: 30 }, (_, index) => ({ ...note, message: `frame ${index}` }));
    const shown = text("port 70000", { notes });
    expect(shown.match(/(?<=frame )\d+/g)).toEqual(["0", "1", "2", "3", "4", "27", "28", "29"]);
    expect(shown).toContain("22 more notes");
  });
});

describe("a message with line breaks, %, :: and escapes stays text", () => {
  const diagnostics = [diagnostic({ message: awkward })];

  test("in text", () => {
    expect(text("port 70000", { message: awkward })).toContain("100% [macro-raise]\n  │ ::error::x\\r\\e[31m\\u{9b}\n");
  });

  test("in short", () => {
    expect(formatShort(diagnostics)).toBe("a.cr:1:6: error: 100%\\n::error::x\\r\\e[31m\\u{9b}\n");
  });

  test("in github", () => {
    expect(formatGithub(diagnostics)).toBe(
      "::error file=a.cr,line=1,col=6,endColumn=11,title=macro-raise::100%25%0A::error::x%0D\\e[31m\\u{9b}\n",
    );
    expect(quoteForGithub("::stop-commands::x\n##[error]y\n")).toBe("| ::stop-commands::x\n| ## [error]y\n");
  });

  test("in json and sarif", () => {
    const [json, sarif] = [formatJson(diagnostics), formatSarif(diagnostics, "1.0.0", "/p")];
    expect(json + sarif).not.toMatch(/[^\P{Cc}\n]/u);
    expect(JSON.parse(json)[0].message).toBe(awkward);
    expect(JSON.parse(sarif).runs[0].results[0].message.text).toBe(awkward);
  });
});

describe("no format gives a CI runner a command", () => {
  const message = "a ##[error]b ##vso[task.complete] ##teamcity[c]";
  const found = diagnostic({ file: "::warning::a.cr", column: 3, message, notes: [{ ...note, file: "::Error ::" }] });

  test.each([
    ["text", text("# ##[group]", { ...found, column: 5 })],
    ["short", formatShort([found])],
    ["json", formatJson(found)],
    ["sarif", formatSarif([found], "1.0.0", "/p")],
    ["github", formatGithub([found]).slice(2)],
  ])("%s", (_, shown) => {
    expect(shown).toContain("task.complete");
    expect(shown).not.toMatch(/##\w*\[|^\s*::/m);
  });

  test("JSON still holds the very text", () => {
    expect(JSON.parse(formatJson(found))).toEqual(found);
  });

  test("what macros print changes only where it is a command", () => {
    expect(withoutCommands("::Foo::Bar\r ::add-mask::x\n")).toBe("::Foo::Bar\r \\u{3a}:add-mask::x\n");
  });
});

test("github escapes a file's name, calls a note a notice, and carries the notes", () => {
  expect(formatGithub([diagnostic({ file: "a,b:c.cr", severity: "note", endLine: 3, notes: [note] })])).toBe(
    "::notice file=a%2Cb%3Ac.cr,line=1,endLine=3,title=macro-raise::too big%0Aa.cr:2:1: note: raised here\n",
  );
});

describe("sarif", () => {
  const schema = createRequire(import.meta.url)("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
  const ajv = new Ajv({ schemaId: "auto", format: "full" });
  ajv.addMetaSchema(createRequire(import.meta.url)("ajv/lib/refs/json-schema-draft-04.json"));
  const faults = (log: unknown) => (ajv.validate(schema, log) ? [] : ajv.errors);
  const log = (...diagnostics: Diagnostic[]) => JSON.parse(formatSarif(diagnostics, "1.0.0", "/my project"));

  test("is valid against the schema", () => {
    const several = log(
      diagnostic({ file: "src/é x.cr", notes: [note, note] }),
      diagnostic({ file: "/usr/<x>.cr", severity: "note", code: "syntax-error", message: awkward }),
    );
    expect(faults(several)).toEqual([]);
    expect(faults(log())).toEqual([]);
    expect(faults({ ...several, version: "1" })).not.toEqual([]);
  });

  test("writes each brace twice", () => {
    expect(log(diagnostic({ message: "{{ a }} {0}" })).runs[0].results[0].message.text).toBe("{{{{ a }}}} {{0}}");
  });

  test.each([
    ["a b/\udce9#.cr", "a%20b/%E9%23.cr"],
    ["/x/é.cr", "file:///x/%C3%A9.cr"],
    ["C:/x y.cr", "file:///C:/x%20y.cr"],
  ])("gives %j as a URI", (file, uri) => {
    expect(log(diagnostic({ file })).runs[0].results[0].locations[0].physicalLocation.artifactLocation.uri).toBe(uri);
  });

  test("keeps a message from being read as a link", () => {
    expect(log(diagnostic({ message: "[see](x)" })).runs[0].results[0].message.text).toBe("\\[see\\](x)");
  });
});
