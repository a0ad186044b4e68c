// Works out which instance variables count as set once an object is made, and which `initialize` leaves one out.

import { libraryIsAtLeast } from "../../macro/values/versions.js";
import type { Program } from "../model/program.js";
import type { Initializer } from "../model/variables.js";
import { declarationOf } from "../types/create.js";
import { ancestorsOf, parentsOf } from "../types/hierarchy.js";
import { rememberWithReads } from "../types/reads.js";
import type { DeclaredType } from "../types/type.js";
import { calls, memoOf, surveyOf } from "./survey.js";

/** One that is not may be nil. An `initialize` that mentions `@type` is trusted to set all, until it is typed. */
export function isInitialized(program: Program, type: DeclaredType, name: string): boolean {
  if (initializedIn(program, type).has(name)) return true;
  const initializers = initializersOf(program, type);
  return initializers.length > 0 && initializers.every(({ method }) => method.def.macroDef);
}

/** Those of the type, or else of the nearest ancestor that has any. */
export function initializersOf(program: Program, type: DeclaredType): readonly Initializer[] {
  type.table.reads?.members(type, "initialize");
  for (const owner of lineageOf(type)) {
    if (owner.instanceSide.methods.has("initialize")) return surveyOf(program, owner).initializers;
  }
  return [];
}

/** The variables that count as set, but which this `initialize` of the type neither sets nor has set by another. */
export function leftUnsetBy(program: Program, type: DeclaredType, { method, sets }: Initializer): string[] {
  const { def } = method;
  if (def.macroDef) return [];
  const lineage = lineageOf(type).map((owner) => surveyOf(program, owner));
  const left = [...initializedIn(program, type)].filter(
    (name) => !sets.has(name) && !lineage.some(({ setInBody }) => setInBody.has(name)),
  );
  if (left.length === 0 || calls(def, "initialize", "previous_def")) return [];
  const inherited = calls(def, "super") ? initializedInParent(program, type) : undefined;
  return left.filter((name) => !inherited?.has(name));
}

/** To be set by one `initialize` is enough, since it is an error if another leaves out one that cannot be nil. */
function initializedIn(program: Program, type: DeclaredType): ReadonlySet<string> {
  return rememberWithReads(type.table, memoOf(program).initialized, type, () => {
    const initializers = initializersOf(program, type);
    const groups: Iterable<string>[] = lineageOf(type).map((owner) => surveyOf(program, owner).setInBody);
    if (initializers.length > 0) {
      groups.push(...initializers.map(({ sets }) => sets), initializedInParent(program, type) ?? []);
      if (libraryIsAtLeast(program, 1, 20)) groups.push(surveyOf(program, type).declared.keys());
    }
    const names = new Set<string>();
    for (const group of groups) for (const name of group) if (!name.startsWith("@@")) names.add(name);
    return names;
  });
}

/** As in the compiler, only the first parent counts: the module that was included last, if there is one. */
function initializedInParent(program: Program, type: DeclaredType): ReadonlySet<string> | undefined {
  const [parent] = parentsOf(type);
  const declaration = parent && declarationOf(parent);
  return declaration && initializedIn(program, declaration);
}

function lineageOf(type: DeclaredType): DeclaredType[] {
  return [type, ...ancestorsOf(type).map((ancestor) => declarationOf(ancestor) as DeclaredType)];
}
