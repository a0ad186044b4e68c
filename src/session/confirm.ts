// Drops the errors of a group of specs that none of them has as a program of its own.
import type { Finding } from "../diagnostics/finding.js";
import { callSiteSpan } from "../source/places.js";
import { isError, keyOfError } from "./specs.js";

/**
 * `doubted` are the findings that came after the specs were declared: from `finished` hooks, and from typing.
 * `findingsOf` checks some of the specs as one program.
 */
export async function refutedErrors(
  group: readonly string[],
  doubted: readonly Finding[],
  findingsOf: (specs: readonly string[]) => Promise<readonly Finding[]>,
): Promise<Set<Finding>> {
  const known = new Map<string, ReadonlySet<string>>();
  const confirmed = new Set<string>();
  const refuted = new Set<Finding>();

  async function has(specs: readonly string[], key: string): Promise<boolean> {
    const name = specs.join("\n");
    const keys = known.get(name) ?? new Set((await findingsOf(specs)).filter(isError).map(keyOfError));
    known.set(name, keys);
    if (specs.length === 1) for (const each of keys) confirmed.add(each);
    return keys.has(key);
  }

  /** The specs have the error between them. */
  async function oneHas(specs: readonly string[], key: string): Promise<boolean> {
    if (specs.length === 1) return true;
    for (const half of [specs.slice(0, specs.length >> 1), specs.slice(specs.length >> 1)]) {
      if ((await has(half, key)) && (await oneHas(half, key))) return true;
    }
    return false;
  }

  for (const error of group.length > 1 ? doubted.filter(isError) : []) {
    const key = keyOfError(error);
    if (confirmed.has(key) || (refuted.size === 0 && known.size >= enoughTrials)) continue;
    const blamed = specOf(error, group);
    const isReal = (await has([blamed ?? group[0]], key)) || (blamed === undefined && (await oneHas(group, key)));
    if (!isReal) refuted.add(error);
  }
  return refuted;
}

/** When this many trials have refuted nothing, the specs are taken to be meant for one program. */
const enoughTrials = 4;

/** The spec that leads to the error. */
function specOf({ span, trace }: Finding, group: readonly string[]): string | undefined {
  const spans = [span, ...trace.map((frame) => frame.span)].filter((each) => each !== undefined);
  return spans.map((each) => callSiteSpan(each).source.file).findLast((file) => group.includes(file));
}
