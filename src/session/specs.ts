// Sorts specs into groups that can be checked as one program.
//
// Each spec is a program of its own, but to type each would take as long again for every spec. So specs are declared
// together, as by `crystal spec`, unless one gets in another's way or the program grows large.
import type { Finding } from "../diagnostics/finding.js";
import type { Program } from "../program/model/program.js";
import { placeOf } from "../source/places.js";
import { firstRequired } from "./requires.js";
import type { Setup } from "./setup.js";
import { declareProgram } from "./stages.js";
import type { Reached } from "./timeline.js";

/** What the first spec starts by requiring comes first, so that all programs that start so share the work on it. */
export function entriesOfSpecs(setup: Setup, specs: readonly string[]): string[] {
  const helpers = firstRequired(setup, specs[0]);
  return helpers.some((helper) => setup.specs.includes(helper)) ? [...specs] : [...helpers, ...specs];
}

/** The first of `specs`, and as many of the others as can be declared with it. */
export async function nextGroup(setup: Setup, specs: readonly string[]): Promise<readonly string[]> {
  const ownErrors = new Map<string, ReadonlySet<string>>();
  for (let candidates = specs; ; ) {
    const { group, errors, redefining } = await declareGroup(setup, candidates);
    const leftOut = new Set(redefining);
    for (const [spec, keys] of errors) {
      const own = ownErrors.get(spec) ?? (await errorsAlone(setup, spec));
      ownErrors.set(spec, own);
      if (!keys.every((key) => own.has(key))) leftOut.add(spec);
    }
    if (leftOut.size === 0) return group;
    candidates = group.filter((spec) => !leftOut.has(spec));
  }
}

/** Tells an error from others, and is the same in every program that has it. */
export function keyOfError({ code, span }: Finding): string {
  return JSON.stringify([code, span && placeOf(span)]);
}

export function isError({ severity }: Finding): boolean {
  return severity === "error";
}

/** How many steps the specs of one group may take between them. It bounds the memory. */
const mostSteps = 12_000;

interface Attempt {
  readonly group: readonly string[];
  /** Those that arose while each spec but the first was declared. */
  readonly errors: ReadonlyMap<string, readonly string[]>;
  readonly redefining: readonly string[];
}

async function declareGroup(setup: Setup, specs: readonly string[]): Promise<Attempt> {
  const entries = entriesOfSpecs(setup, specs.slice(0, 1));
  const group = specs.slice(0, 1);
  const errors = new Map<string, string[]>();
  if (specs.length === 1) return { group, errors, redefining: [] };
  const first = await declareProgram(setup, entries, { mayReturn: true });
  let latest = first;
  for (const spec of specs.slice(1)) {
    const before = latest.point.counts;
    if (before.steps - first.point.counts.steps > mostSteps) break;
    group.push(spec);
    entries.push(spec);
    latest = await declareProgram(setup, entries, { mayReturn: true });
    const keys = errorsOf(latest, before.findings);
    if (keys.length > 0) errors.set(spec, keys);
  }
  return { group, errors, redefining: redefiningIn(latest.program, group) };
}

async function errorsAlone(setup: Setup, spec: string): Promise<Set<string>> {
  return new Set(errorsOf(await declareProgram(setup, entriesOfSpecs(setup, [spec]), { mayReturn: true }), 0));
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
