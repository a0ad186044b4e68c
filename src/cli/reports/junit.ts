// The report of `test` as JUnit XML, which CI services read.
import { visible } from "../../diagnostics/formats/escape.js";
import type { TextStyle } from "../../diagnostics/formats/text.js";
import { basename, dirname } from "../../paths.js";
import type { CaseResult } from "../../testing/cases.js";
import { formatFailure } from "./cases.js";

export function formatJunit(results: readonly CaseResult[], style: TextStyle): string {
  const totals = attributes({
    name: "crystal-macro",
    tests: results.length,
    failures: results.filter(({ problems }) => problems.length > 0).length,
    errors: 0,
    time: seconds(results.reduce((sum, { milliseconds }) => sum + milliseconds, 0)),
  });
  const suite = [`  <testsuite ${totals}>`, ...results.map((result) => testCase(result, style)), "  </testsuite>"];
  return ['<?xml version="1.0" encoding="UTF-8"?>', `<testsuites ${totals}>`, ...suite, "</testsuites>", ""].join("\n");
}

function testCase(result: CaseResult, style: TextStyle): string {
  const { file, problems, milliseconds } = result;
  const classname = dirname(file).split("/").filter(Boolean).join(".");
  const opening = `    <testcase ${attributes({ classname, name: basename(file), file, time: seconds(milliseconds) })}`;
  if (problems.length === 0) return `${opening}/>`;
  const [{ message, code }] = problems;
  const text = formatFailure(result, style).split("\n").map(escaped).join("\n");
  return `${opening}>\n      <failure ${attributes({ message, type: code })}>${text}</failure>\n    </testcase>`;
}

function attributes(values: Readonly<Record<string, string | number>>): string {
  return Object.entries(values)
    .map(([name, value]) => `${name}="${escaped(String(value))}"`)
    .join(" ");
}

/** XML has no way to write most control characters, U+FFFE or U+FFFF. */
function escaped(line: string): string {
  const allowed = visible(line).replace(/[\p{Cs}\ufffe\uffff]/gu, "\ufffd");
  return allowed.replace(/[&<>"]/g, (character) => entities[character]);
}

const entities: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

function seconds(milliseconds: number): string {
  return (milliseconds / 1000).toFixed(3);
}
