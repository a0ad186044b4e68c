// Checks that each combination of values has exactly one most specific overload.
import { type Remark, SourceError } from "../../diagnostics/finding.js";
import { typeName } from "../../program/types/name.js";
import type { Axis, Family } from "./family.js";
import { type Overload, subsumes, valuesOf } from "./overload.js";

export interface Coverage {
  /** Without the wider overloads and the ancestor, where no call would reach them. */
  readonly family: Family;
  readonly fault: SourceError | undefined;
}

export function checkCoverage(family: Family): Coverage {
  const { branches, axes, inherited } = family;
  const choices = axes.map((axis) => choicesOn(axis, branches));
  if (choices.reduce((count, { length }) => count * length, 1) > MOST_COMBINATIONS) {
    const message = `tell apart more than ${MOST_COMBINATIONS.toLocaleString("en")} combinations, which is the limit.`;
    return { family, fault: familyError(family, "overloads-differ", message) };
  }

  const missing: Choice[][] = [];
  const needed = new Set(family.members);
  let fault: SourceError | undefined;
  for (const combination of product(choices)) {
    const [best, ...others] = branches.filter((branch) => takes(branch, axes, combination));
    const rival = others.find((other) => !subsumes(other, best));
    if (best) needed.add(best);
    else missing.push(combination);
    if (rival) fault ??= ambiguity(family, combination, [best, rival]);
  }
  if (missing.length > 0 && !inherited) fault ??= gap(family, missing);
  const reached = branches.filter((branch) => needed.has(branch));
  return { family: { ...family, branches: reached, inherited: inherited && missing.length > 0 }, fault };
}

/** An error at the name of the first overload. `message` goes on from "The overloads of 'name'". */
export function familyError(
  { members }: Family,
  code: SourceError["code"],
  message: string,
  notes: Remark[] = [],
): SourceError {
  const { def } = members[0].method;
  return new SourceError(code, `The overloads of '${def.name}' ${message}`, def.nameSpan, notes);
}

export function noteAt({ method }: Overload, message: string): Remark {
  return { message, span: method.def.nameSpan };
}

const MOST_COMBINATIONS = 100_000;
const MOST_LISTED = 20;

/** One value that some overload picks, or all the rest together. */
interface Choice {
  readonly number: string | undefined;
  readonly names: readonly string[];
}

function choicesOn({ index, type }: Axis, branches: readonly Overload[]): Choice[] {
  const picked = new Set(branches.flatMap(({ parameters }) => [...(parameters[index].picks?.keys() ?? [])]));
  const values = [...valuesOf(type)];
  const choices = values.filter(([number]) => picked.has(number)).map(([number, name]) => ({ number, names: [name] }));
  const rest = type.flags
    ? [`any other ${typeName(type)}`]
    : values.filter(([number]) => !picked.has(number)).map(([, name]) => name);
  return rest.length > 0 ? [...choices, { number: undefined, names: rest }] : choices;
}

function takes({ parameters }: Overload, axes: readonly Axis[], combination: readonly Choice[]): boolean {
  return axes.every(({ index }, position) => parameters[index].picks?.has(combination[position].number ?? "") ?? true);
}

function ambiguity(family: Family, combination: readonly Choice[], pair: readonly Overload[]): SourceError {
  const values = describe(combination.map(({ names }) => names[0]));
  const message = `are ambiguous for ${values}: two take it, and neither is more specific. Add one for just that case.`;
  const notes = pair.map((overload) => noteAt(overload, `This overload takes ${values}.`));
  return familyError(family, "overloads-ambiguous", message, notes);
}

function gap(family: Family, missing: readonly Choice[][]): SourceError {
  const listed: string[] = [];
  for (const combination of missing) {
    for (const names of product(combination.map((choice) => choice.names))) {
      if (listed.push(describe(names)) > MOST_LISTED) break;
    }
    if (listed.length > MOST_LISTED) break;
  }
  const list = listed.slice(0, MOST_LISTED).join(", ") + (listed.length > MOST_LISTED ? " and more" : "");
  const flags = family.axes.find(({ type }) => type.flags);
  const advice = flags
    ? `The members of a @[Flags] enum combine, so a fallback must take the whole of ${typeName(flags.type)}.`
    : "Add an overload for each, or a fallback that takes the whole type.";
  return familyError(family, "overloads-missing", `do not cover ${list}. ${advice}`);
}

function describe(names: readonly string[]): string {
  return names.length === 1 ? names[0] : `(${names.join(", ")})`;
}

function* product<Item>(lists: readonly (readonly Item[])[]): Generator<Item[]> {
  const [first, ...rest] = lists;
  if (!first) yield [];
  else for (const item of first) for (const tail of product(rest)) yield [item, ...tail];
}
