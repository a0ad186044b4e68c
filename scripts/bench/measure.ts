// Times whole processes, and takes medians.
import { spawnSync } from "node:child_process";

export interface Launch {
  readonly command: readonly string[];
  readonly cwd: string;
  readonly env?: Readonly<Record<string, string>>;
  /** Runs before each start, outside the time. */
  readonly before?: () => void;
  /** A text that the output must hold, as proof that the work was done. */
  readonly prints?: string;
  readonly onOutput?: (output: string) => void;
}

export interface Measurement {
  readonly seconds: number;
  readonly megabytes: number;
}

/** Needs GNU time, for the peak memory. Throws if the process fails. */
export function measure({ command, cwd, env, before, prints = "", onOutput }: Launch): Measurement {
  before?.();
  const start = performance.now();
  const { error, status, stdout, stderr } = spawnSync("time", ["-f", "%M", ...command], {
    cwd,
    env: { ...process.env, ...env },
    encoding: "utf8",
    maxBuffer: 1 << 30,
  });
  const seconds = (performance.now() - start) / 1000;
  if (error) throw new Error(`Cannot start GNU time (the package "time"): ${error.message}`);
  if (status !== 0 || !stdout.includes(prints)) {
    throw new Error(`\`${command.join(" ")}\` failed in ${cwd}:\n${stdout.slice(-2000)}${stderr.slice(-2000)}`);
  }
  onOutput?.(stdout);
  return { seconds, megabytes: Number(stderr.trimEnd().split("\n").at(-1)) / 1024 };
}

export interface Comparison {
  readonly first: Measurement;
  readonly second: Measurement;
  /** The median of the first's time over the second's, pair by pair. */
  readonly ratio: number;
}

/** Runs the two in turn, so that a change in the machine's load falls on both. */
export function compare(first: Launch, second: Launch, runs: number): Comparison {
  const pairs = Array.from({ length: runs }, () => [measure(first), measure(second)]);
  return {
    first: medianOf(pairs.map(([one]) => one)),
    second: medianOf(pairs.map(([, other]) => other)),
    ratio: median(pairs.map(([one, other]) => one.seconds / other.seconds)),
  };
}

export function medianOf(measurements: readonly Measurement[]): Measurement {
  return {
    seconds: median(measurements.map(({ seconds }) => seconds)),
    megabytes: median(measurements.map(({ megabytes }) => megabytes)),
  };
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((left, right) => left - right);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
