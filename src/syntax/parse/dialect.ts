// A compiled grammar with the functions that build its nodes.
import { assignmentBuilds } from "./build/assignments.js";
import { blockBuilds } from "./build/blocks.js";
import { branchBuilds } from "./build/branches.js";
import { callBuilds } from "./build/calls.js";
import { collectionBuilds } from "./build/collections.js";
import { controlBuilds } from "./build/control.js";
import { declarationBuilds } from "./build/declarations.js";
import { libBuilds } from "./build/libs.js";
import { macroBuilds } from "./build/macros.js";
import { methodBuilds } from "./build/methods.js";
import { operatorBuilds } from "./build/operators.js";
import { scalarBuilds } from "./build/scalars.js";
import { stringBuilds } from "./build/strings.js";
import { typeBuilds } from "./build/types.js";
import type { Builds, Vocabulary } from "./builder.js";
import { type CompiledGrammar, createMatcher, type Matcher } from "./matcher.js";

export interface Dialect extends Vocabulary {
  readonly match: Matcher;
}

/** `extraBuilds` serves the labels that an extension of the grammar adds, and may replace Crystal's own. */
export function createDialect(grammar: CompiledGrammar, extraBuilds: Builds = {}): Dialect {
  const builds: Builds = {
    ...assignmentBuilds,
    ...blockBuilds,
    ...branchBuilds,
    ...callBuilds,
    ...collectionBuilds,
    ...controlBuilds,
    ...declarationBuilds,
    ...libBuilds,
    ...macroBuilds,
    ...methodBuilds,
    ...operatorBuilds,
    ...scalarBuilds,
    ...stringBuilds,
    ...typeBuilds,
    ...extraBuilds,
  };
  const { labels } = grammar;
  return { labels, builds: labels.map((label) => builds[label]), match: createMatcher(grammar) };
}
