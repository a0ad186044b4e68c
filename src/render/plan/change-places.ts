// Where in the output the macro code goes that repeats a step's changes to constants.
import type { Program, SourceFile } from "../../program/model/program.js";
import type { Step } from "../../program/model/steps.js";
import { instanceTypeOf } from "../../program/types/create.js";
import type { Type } from "../../program/types/type.js";
import type { Span } from "../../source/source.js";
import type { Node } from "../../syntax/nodes.js";
import { definitionOf, statementsOf } from "./nodes.js";
import type { StepTree } from "./step-tree.js";

export interface ChangePlace {
  readonly file: SourceFile;
  /** A statement or a hook. Absent if there is no such place. */
  readonly before: Node | Step | undefined;
  /** Where names are looked up there, and whether the private ones of the file are among them. */
  readonly lookup: Type;
  readonly seesFile: boolean;
}

/** As near to the step as a macro can be defined: not in a block or an expression. */
export function placeOfChanges(
  program: Program,
  files: readonly SourceFile[],
  tree: StepTree,
  step: Step,
): ChangePlace {
  const levels: Step[] = [];
  for (let level: Step | undefined = step; level; level = tree.around(level.node)) levels.unshift(level);
  const file = files.find(({ source }) => source === levels[0].node.span?.source) ?? files[0];
  let place: ChangePlace = { file, before: undefined, lookup: program.types.topLevel, seesFile: true };

  const finished = levels.findLastIndex(({ kind, name }) => kind === "hook" && name === "finished");
  let body = file.tree;
  if (finished >= 0) {
    const hook = levels[finished];
    // The code of a `finished` hook may move to another file.
    place = { file, before: hook, lookup: instanceTypeOf(hook.scope), seesFile: files.length === 1 };
    body = hook.tree;
  }
  for (const level of levels.slice(finished + 1)) {
    const found = statementAround(program, body, level.node.span, place.lookup);
    if (!found) break;
    const { statement, first, lookup } = found;
    const isWhole = definitionOf(statement) === level.node;
    if (isWhole && level.kind === "hook") place = { ...place, before: level, lookup: instanceTypeOf(level.scope) };
    else {
      place = { ...place, before: first, lookup };
      if (!isWhole || first !== statement) break;
    }
    body = level.tree;
  }
  return place;
}

interface Statement {
  readonly statement: Node;
  /** Its first annotation, or else itself. */
  readonly first: Node;
  readonly lookup: Type;
}

function statementAround(program: Program, body: Node, span: Span | undefined, lookup: Type): Statement | undefined {
  const statements = statementsOf(body);
  let index = statements.findIndex(
    (each) => span && each.span && each.span.start <= span.start && span.end <= each.span.end,
  );
  if (index < 0) return undefined;
  const statement = statements[index];
  const node = definitionOf(statement);
  const declared = program.declaredBy.get(node);
  const isAnnotated = statements[index - 1]?.kind === "Annotation";
  const inner =
    (node.kind === "ClassDef" || node.kind === "ModuleDef") && declared?.kind === "declared"
      ? statementAround(program, node.body, span, declared)
      : node.kind === "Expressions" && node.keyword === "begin" && !isAnnotated
        ? statementAround(program, { ...node, keyword: undefined }, span, lookup)
        : undefined;
  while (statements[index - 1]?.kind === "Annotation") index--;
  return inner ?? { statement, first: statements[index], lookup };
}
