// Sorts specs into groups that can be checked as one program.
//
// Each spec is a program of its own, but to type each would take as long again for every spec. So specs are declared
// together, as by `crystal spec`, unless one gets in another's way or the program grows large.
import type { Finding } from "../diagnostics/finding.js";
import { isInside, join } from "../paths.js";
import type { Program } from "../program/model/program.js";
import { placeOf } from "../source/places.js";
import { hasRead, type Reached } from "./point.js";
import { firstRequired } from "./requires.js";
import type { Setup } from "./setup.js";
import { declareProgram } from "./stages.js";
import type { Goal } from "./timeline.js";

/**
 * A file that starts with a `require` is the same program as the required files followed by it. So a spec's helpers
 * are made entries, and all programs that start with them share the work on them.
 */
export async function entriesOfSpecs(setup: Setup, specs: readonly string[], goal?: Goal): Promise<string[]> {
  const waiting = [specs[0]];
  let first = firstRequired(setup, specs[0]);
  while (first.length === 1 && isInside(join(setup.root, "spec"), first[0]) && !waiting.includes(first[0])) {
    waiting.unshift(first[0]);
    first = firstRequired(setup, first[0]);
  }
  const entries = [...first];
  for (const file of waiting) {
    const reached = entries.length > 0 ? await declareProgram(setup, entries, goal) : undefined;
    // It is required back by a file that it requires, so the order would differ.
    if (reached && hasRead(reached, file)) return [...specs];
    entries.push(file);
  }
  return [...entries, ...specs.slice(1)];
}

/** Each group is the first spec that is left, and as many of the others as can be declared with it. */
export async function* groupsOf(setup: Setup, specs: readonly string[]): AsyncGenerator<readonly string[]> {
  const ownErrors = new Map<string, ReadonlySet<string>>();
  let [pending, candidates] = [specs, specs];
  while (pending.length > 0) {
    const { group, errors, redefining } = await declareGroup(setup, candidates);
    const leftOut = new Set(redefining);
    for (const [spec, keys] of errors) {
      const own = ownErrors.get(spec) ?? (await errorsAlone(setup, spec));
      ownErrors.set(spec, own);
      if (!keys.every((key) => own.has(key))) leftOut.add(spec);
    }
    if (leftOut.size === 0) {
      yield group;
      pending = pending.filter((spec) => !group.includes(spec));
    }
    candidates = leftOut.size === 0 ? pending : group.filter((spec) => !leftOut.has(spec));
  }
}

/** Tells an error from others, and is the same in every program that has it. */
export function keyOfError({ code, span }: Finding): string {
  return JSON.stringify([code, span && placeOf(span)]);
}

export function isError({ severity }: Finding): boolean {
  return severity === "error";
}

/**
 * A group is closed once its specs have taken as many steps as what they share, and this many more. That bounds the
 * memory, and also the part of the time that goes to typing the shared code again.
 */
const spareSteps = 4000;

const returning: Goal = { mayReturn: true };

interface Attempt {
  readonly group: readonly string[];
  /** Those that arose while each spec but the first was declared. */
  readonly errors: ReadonlyMap<string, readonly string[]>;
  readonly redefining: readonly string[];
}

async function declareGroup(setup: Setup, specs: readonly string[]): Promise<Attempt> {
  const group = specs.slice(0, 1);
  const errors = new Map<string, string[]>();
  if (specs.length === 1) return { group, errors, redefining: [] };
  const entries = await entriesOfSpecs(setup, group, returning);
  const shared = entries.length > 1 ? await declareProgram(setup, entries.slice(0, -1), returning) : undefined;
  let latest = await declareProgram(setup, entries, returning);
  const mostSteps = 2 * (shared ?? latest).point.counts.steps + spareSteps;
  for (const spec of specs.slice(1)) {
    const before = latest.point.counts;
    if (before.steps > mostSteps) break;
    group.push(spec);
    entries.push(spec);
    latest = await declareProgram(setup, entries, returning);
    const keys = errorsOf(latest, before.findings);
    if (keys.length > 0) errors.set(spec, keys);
  }
  return { group, errors, redefining: redefiningIn(latest.program, group) };
}

async function errorsAlone(setup: Setup, spec: string): Promise<Set<string>> {
  const entries = await entriesOfSpecs(setup, [spec], returning);
  return new Set(errorsOf(await declareProgram(setup, entries, returning), 0));
}

function errorsOf({ program, point }: Reached, start: number): string[] {
  return program.findings.slice(start, point.counts.findings).filter(isError).map(keyOfError);
}

/** The specs that write a method again which an earlier one wrote, and would hide that from the check. */
function redefiningIn({ methodOf }: Program, group: readonly string[]): string[] {
  const redefining: string[] = [];
  for (const { def, previous } of methodOf.values()) {
    const [source, earlier] = [def.span?.source, previous?.def.span?.source];
    if (!source || !earlier || source.origin || earlier.origin) continue;
    const index = group.indexOf(earlier.file);
    if (index >= 0 && group.indexOf(source.file) > index) redefining.push(source.file);
  }
  return redefining;
}
