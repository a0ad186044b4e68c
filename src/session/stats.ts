// Adds up what inference has counted in several programs.

import type { Stats } from "../api.js";
import { displayPath } from "../diagnostics/place.js";
import { remember } from "../maps.js";
import { placeOf, writtenSpan } from "../source/places.js";
import type { TypingStats } from "../typing/report/shortfall.js";

export function sumOfStats(all: readonly TypingStats[], cwd: string): Stats {
  const places = new Map<string, Stats["unknown"][number]>();
  for (const { span, reason, count } of all.flatMap(({ unknown }) => unknown)) {
    if (!span) continue;
    const { file, line, column } = placeOf(writtenSpan(span));
    const place = { file: displayPath(file, cwd), line, column, reason, count: 0 };
    remember(places, JSON.stringify(place), () => place).count += count;
  }
  return {
    calls: all.reduce((sum, { calls }) => sum + calls, 0),
    certain: all.reduce((sum, { certain }) => sum + certain, 0),
    unknown: [...places.values()].sort((left, right) => right.count - left.count),
  };
}
