// What a hover shows: the expansion of a call with its macro's doc comment, or the values that a `{{ }}` took.

import { remember } from "../../maps.js";
import type { Program } from "../../program/model/program.js";
import type { Step } from "../../program/model/steps.js";
import { instanceTypeOf } from "../../program/types/create.js";
import type { MacroDefinition } from "../../program/types/members.js";
import { typeName } from "../../program/types/name.js";
import { signatureOf } from "../../render/outline/signatures.js";
import { definitionsOf, formatDefinitions } from "../../render/outline.js";
import { planAsWritten } from "../../render/plan/plan.js";
import { StepTree } from "../../render/plan/step-tree.js";
import { Treatments } from "../../render/plan/treatments.js";
import { FreshNames } from "../../render/text/fresh-names.js";
import { joinLines, Output } from "../../render/text/output.js";
import { initialContext, STATEMENT } from "../../render/write/context.js";
import { writeLines } from "../../render/write/expansion.js";
import { instanceName, methodName } from "../../render/write/methods.js";
import { placeOf } from "../../source/places.js";
import type { Span } from "../../source/source.js";
import type { Programs } from "./programs.js";
import type { Hover, HoverPart } from "./queries.js";
import type { Spot } from "./spot.js";
import { findExpanded, usesAt, withInnerSteps } from "./uses.js";
import { tagAt, valuesOf } from "./values.js";

export async function hoverAt(programs: Programs, spot: Spot, isMended: boolean): Promise<Hover | undefined> {
  const hover = (span: Span, parts: readonly HoverPart[], isPartial: boolean | undefined): Hover => ({
    range: placeOf(span),
    parts: [
      ...parts,
      ...(isMended ? [prose("*The file has a syntax error, so this is from the part that parses.*")] : []),
      ...(isPartial ? [prose("*Method calls are not followed yet, so the whole program may give more.*")] : []),
    ],
  });
  const tag = tagAt(spot);
  if (tag) {
    const { values, isPartial } = await valuesOf(programs, spot, tag);
    return hover(tag, describeValues(values), isPartial);
  }
  const found = await findExpanded(programs, spot, usesAt(spot));
  return found && hover(found.use.span, describeSteps(found.program, found.steps), found.isPartial);
}

const mostLines = 40;
const mostOutlineLines = 60;
const mostExpansions = 4;
const mostValues = 20;
const mostValueLines = 8;
const longestLine = 400;

function describeSteps(program: Program, steps: readonly Step[]): HoverPart[] {
  const tree = new StepTree(program);
  const byText = new Map<string, Step[]>();
  for (const step of steps) remember(byText, expandedText(program, tree, step), () => []).push(step);
  // Of the hooks that one declaration fires, most give no code.
  if (byText.size > 1 && steps[0].kind === "hook") byText.delete("");
  const expansions = [...byText].slice(0, mostExpansions).flatMap(([text, givers]) => {
    const label = byText.size > 1 || givers[0].kind === "hook" ? [prose(labelOf(givers))] : [];
    return [...label, ...describeText(program, givers[0], text)];
  });
  const more =
    byText.size > mostExpansions ? [prose(`There are ${byText.size - mostExpansions} more expansions.`)] : [];
  const macros = new Set(steps.flatMap(({ kind, macro }) => (kind === "call" && macro) || []));
  return [...expansions, ...more, ...[...macros].flatMap((macro) => describeMacro(program, macro))];
}

/** With the calls in it expanded too, but not the macro code in the methods that it defines. */
function expandedText(program: Program, tree: StepTree, step: Step): string {
  const shown = new Set(withInnerSteps(tree, step, ({ instance }) => instance === step.instance));
  for (let outer = tree.around(step.node); outer; outer = tree.around(outer.node)) shown.add(outer);
  const plan = planAsWritten(program, tree);
  const rules = {
    ...plan.treatments.rules,
    isSelected: (each: Step) => shown.has(each),
    refiring: "expanded" as const,
  };
  const out = new Output(false);
  const freshNames = new FreshNames({ shared: new Set(), written: new Set() });
  writeLines(initialContext({ ...plan, treatments: new Treatments(rules) }, out, freshNames), step, STATEMENT, "");
  return joinLines(out.finish()).trim();
}

function describeText(program: Program, step: Step, text: string): HoverPart[] {
  if (text === "") return [prose("It expands to nothing.")];
  const { length } = text.split("\n");
  const outline = length > mostLines ? formatDefinitions(definitionsOf(program, step)).trimEnd() : "";
  if (outline === "") return [code(text, mostLines)];
  return [prose(`It expands to ${length} lines, which define:`), code(outline, mostOutlineLines)];
}

function labelOf(steps: readonly Step[]): string {
  const [{ kind, name, macro }] = steps;
  if (kind === "hook" && macro) return `The \`${name}\` hook of \`${typeName(macro.owner)}\`:`;
  const places = [...new Set(steps.map(surroundingsOf))];
  return `In ${places.slice(0, 3).join(", ")}${places.length > 3 ? ` and ${places.length - 3} more` : ""}:`;
}

function surroundingsOf({ instance, scope }: Step): string {
  if (!instance) return `\`${typeName(instanceTypeOf(scope))}\``;
  const isOwn = instanceTypeOf(instance.self) === instance.method.owner && !instance.freeVars?.size;
  return `\`${methodName(instance)}\`${isOwn ? "" : ` for \`${instanceName(instance)}\``}`;
}

function describeMacro(program: Program, macro: MacroDefinition): HoverPart[] {
  const comment = docCommentOf(macro);
  return [
    code(signatureOf(program, macro.node)?.signature ?? macro.node.name, 1),
    ...(comment ? [prose(comment)] : []),
  ];
}

/** The comment lines just above a definition and its annotations. */
function docCommentOf({ node: { span } }: MacroDefinition): string {
  const above = span ? span.source.text.slice(0, span.start).split("\n").slice(0, -1) : [];
  const comment: string[] = [];
  for (let line = above.pop()?.trim(); line?.startsWith("#") || line?.startsWith("@["); line = above.pop()?.trim()) {
    if (line.startsWith("#")) comment.unshift(line.slice(line.startsWith("# ") ? 2 : 1));
  }
  return comment.join("\n").trim();
}

function describeValues(values: ReadonlyMap<string, number>): HoverPart[] {
  if (values.size === 0) return [prose("This took no value: nothing that the program expands comes to it.")];
  const times = [...values.values()].reduce((sum, count) => sum + count);
  const heading = `This took ${values.size === 1 ? "one value" : `${values.size} values`}`;
  const shown = [...values.keys()].slice(0, mostValues).map((text) => text.trim() || "# no text");
  const areShort = shown.every((text) => !text.includes("\n"));
  return [
    prose(`${heading}${times > values.size ? `, ${times} times in all` : ""}:`),
    ...(areShort ? [code(shown.join("\n"), mostValues)] : shown.map((text) => code(text, mostValueLines))),
    ...(values.size > mostValues ? [prose(`There are ${values.size - mostValues} more.`)] : []),
  ];
}

function prose(text: string): HoverPart {
  return { kind: "prose", text };
}

function code(text: string, most: number): HoverPart {
  const lines = text.split("\n");
  const shown = lines
    .slice(0, most)
    .map((line) => (line.length > longestLine ? `${[...line].slice(0, longestLine).join("")} ...` : line));
  const rest = lines.length > most ? [`# ... and ${lines.length - most} more lines`] : [];
  return { kind: "code", text: [...shown, ...rest].join("\n") };
}
