// Chooses among a type's overloads. With a union among the arguments, a call can go to several.
import { isSubtype } from "../../program/types/hierarchy.js";
import type { Type } from "../../program/types/type.js";
import { membersOf } from "../../program/types/union.js";
import type { Target } from "../state.js";
import { typeIn, type Value } from "../values.js";
import type { Candidate } from "./candidates.js";
import { type Attempt, type Match, match, placeArguments } from "./match.js";

export interface Choice {
  readonly targets: readonly Target[];
  /** `false` when the compiler may choose otherwise, because an argument's type is not known exactly. */
  readonly sure: boolean;
}

export const NO_CHOICE: Choice = { targets: [], sure: true };

export function choose(attempt: Attempt, candidates: readonly Candidate[]): Choice {
  if (candidates.length === 0) return NO_CHOICE;
  const { message } = attempt;
  const given = [...message.args, ...message.named].map(({ value }) => value);
  const matches: Match[] = [];
  let shaped = 0;
  let rank = -1;
  for (const candidate of candidates) {
    const { def } = candidate.method;
    const places = def.abstract ? undefined : placeArguments(def, message);
    if (!places) continue;
    if (candidate.rank !== rank && matches.length > 1 && coverTogether(given, matches)) break;
    rank = candidate.rank;
    shaped++;
    const found = match(attempt, candidate, places);
    if (!found) continue;
    matches.push(found);
    if (attempt.casting || (!found.unsure && found.fitted.every((value, index) => value.id === given[index]?.id)))
      break;
  }
  const sure = shaped === 1 || matches.every(({ unsure }) => !unsure);
  return { targets: matches.map(({ target }) => target), sure };
}

/** More combinations of union members than this are taken as covered, which can only leave calls out. */
const MOST_COMBINATIONS = 4096;

function coverTogether(given: readonly Value[], matches: readonly Match[]): boolean {
  if (matches.some(({ unsure }) => unsure)) return false;
  let budget = MOST_COMBINATIONS;
  const covers = (index: number, open: readonly Match[]): boolean => {
    if (open.length === 0) return false;
    const value = given[index];
    if (!value || budget-- < 0) return true;
    const type = typeIn(value);
    const accepting = (member: Type): Match[] =>
      open.filter(({ fitted }) => isSubtype(member, typeIn(fitted[index] as Value) ?? member));
    return type ? membersOf(type).every((member) => covers(index + 1, accepting(member))) : covers(index + 1, open);
  };
  return covers(0, matches);
}
