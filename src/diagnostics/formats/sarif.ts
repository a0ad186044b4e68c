// The `sarif` format: a SARIF 2.1.0 log, for code scanning services.
import { isAbsolute, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { ArtifactLocation, Log, Message, Result } from "sarif";
import type { Diagnostic } from "../../api.js";
import { type Code, catalogue } from "../catalogue.js";
import { formatJson } from "./json.js";

/** `version` is the tool's, and `cwd` the folder that relative paths start from. */
export function formatSarif(diagnostics: readonly Diagnostic[], version: string, cwd: string): string {
  const codes = [...new Set(diagnostics.map(({ code }) => code))];
  const rules = codes.map((id) => ({ id, shortDescription: { text: catalogue[id as Code] ?? id } }));
  const log: Log = {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "crystal-macro", version, rules } },
        originalUriBaseIds: { [base]: { uri: pathToFileURL(cwd + sep).href } },
        columnKind: "unicodeCodePoints",
        results: diagnostics.map((diagnostic) => resultOf(diagnostic, codes.indexOf(diagnostic.code))),
      },
    ],
  };
  return formatJson(log);
}

const base = "%SRCROOT%";

function resultOf(diagnostic: Diagnostic, ruleIndex: number): Result {
  const { file, line, column, endLine, endColumn } = diagnostic;
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  return {
    ruleId: diagnostic.code,
    ruleIndex,
    level: diagnostic.severity,
    message: messageOf(diagnostic.message),
    locations: [{ physicalLocation: { artifactLocation: artifactOf(file), region } }],
    relatedLocations: diagnostic.notes.map((note, id) => ({
      id,
      message: messageOf(note.message),
      physicalLocation: {
        artifactLocation: artifactOf(note.file),
        region: { startLine: note.line, startColumn: note.column },
      },
    })),
  };
}

/** In a SARIF message, `[text](target)` is a link and `{0}` a placeholder. */
function messageOf(text: string): Message {
  return { text: text.replace(/\[([^[\]]*)\](?=\()/g, "\\[$1\\]").replace(/\{\d+\}/g, "{$&}") };
}

function artifactOf(file: string): ArtifactLocation {
  if (isAbsolute(file)) return { uri: pathToFileURL(file).href };
  return { uri: file.split(sep).map(encodeURIComponent).join("/"), uriBaseId: base };
}
