// Writes a percentage.

/** Rounded down, so that 100% means all. */
export function formatPercent(percent: number): string {
  return `${(Math.floor(percent * 10 + 1e-9) / 10).toFixed(1)}%`;
}
