// Orders semantic versions.
import type { Surroundings } from "../../host/surroundings.js";
import { fault } from "../faults/errors.js";

/** -1, 0 or 1. Build metadata does not count. */
export function compareVersions(first: string, second: string): number {
  const [one, other] = [parseVersion(first), parseVersion(second)];
  const byRelease = compareParts(one.release, other.release);
  if (byRelease !== 0) return byRelease;
  if (one.prerelease && other.prerelease) return compareParts(one.prerelease, other.prerelease);
  return Number(!one.prerelease) - Number(!other.prerelease);
}

/** A library's development version counts as its release; a version that cannot be read counts as the newest. */
export function libraryIsAtLeast(program: Surroundings, major: number, minor: number): boolean {
  const release = /^(\d+)\.(\d+)\.\d/.exec(program.settings.library.version);
  return !release || (Number(release[1]) - major || Number(release[2]) - minor) >= 0;
}

interface Version {
  readonly release: readonly string[];
  readonly prerelease: readonly string[] | undefined;
}

const NUMBER = "(?:0|[1-9]\\d*)";
const LABEL = `(?:${NUMBER}|\\d*[A-Za-z-][\\dA-Za-z-]*)`;
const BUILD = "[\\dA-Za-z-]+";
const VERSION = new RegExp(
  `^(${NUMBER}\\.${NUMBER}\\.${NUMBER})(?:-(${LABEL}(?:\\.${LABEL})*))?(?:\\+${BUILD}(?:\\.${BUILD})*)?\\n?$`,
);

function parseVersion(text: string): Version {
  const match = VERSION.exec(text);
  if (!match) throw fault("invalid-macro-value", `${JSON.stringify(text)} is not a semantic version, such as "1.2.0".`);
  return { release: match[1].split("."), prerelease: match[2]?.split(".") };
}

/** Numbers come before words, and a list comes before a longer one that starts with it. */
function compareParts(first: readonly string[], second: readonly string[]): number {
  const place = first.findIndex((part, index) => index < second.length && part !== second[index]);
  if (place < 0) return Math.sign(first.length - second.length);
  const [one, other] = [first[place], second[place]];
  const [oneIsNumber, otherIsNumber] = [/^\d+$/.test(one), /^\d+$/.test(other)];
  if (oneIsNumber !== otherIsNumber) return oneIsNumber ? -1 : 1;
  return (oneIsNumber ? Number(one) < Number(other) : one < other) ? -1 : 1;
}
