// The compile-time flags that a target triple stands for.
import { UsageError } from "../diagnostics/finding.js";

export interface Target {
  readonly triple: string;
  readonly flags: readonly string[];
  /** The name of its folder of C bindings, under the library's `lib_c`. */
  readonly bindings: string;
}

const pointerWidths = new Map([
  ["x86_64", 64],
  ["aarch64", 64],
  ["i386", 32],
  ["arm", 32],
  ["wasm32", 32],
  ["avr", 16],
]);

/** A part of the triple, the flags that it brings, and whether the bindings are filed under its first flag. */
const systems: readonly (readonly [RegExp, string, boolean])[] = [
  [/^(darwin|macos)/, "darwin unix", true],
  [/^freebsd/, "freebsd bsd unix", true],
  [/^openbsd/, "openbsd bsd unix", true],
  [/^netbsd/, "netbsd bsd unix", true],
  [/^dragonfly/, "dragonfly bsd unix", true],
  [/^solaris/, "solaris unix", true],
  [/^android/, "android unix", true],
  [/^(linux|wasi)/, "unix", false],
  [/^windows/, "win32", false],
  [/^(gnu|musl)eabihf$/, "armhf", false],
];

/** Throws `UsageError`. */
export function parseTarget(triple: string): Target {
  const [machine = "", ...rest] = triple.toLowerCase().split("-");
  const architecture = architectureOf(machine);
  const width = pointerWidths.get(architecture);
  if (!width || rest.length === 0) {
    const known = [...pointerWidths.keys()].join(", ");
    throw new UsageError(`'${triple}' is not a target. Give one such as x86_64-linux-gnu, for one of ${known}.`);
  }
  const vendorless = rest.length === 1 || rest[0] === "linux" || rest[0] === "windows";
  const vendor = vendorless ? "unknown" : (rest[0] ?? "");
  const environment = vendorless ? rest : rest.slice(1);
  if (environment.join() === "linux") environment.push("gnu");
  const flags = new Set([architecture, vendor, ...environment, `bits${width}`]);
  let system = environment.join("-");
  for (const [pattern, names, namesBindings] of systems) {
    const part = environment.find((candidate) => pattern.test(candidate));
    if (!part) continue;
    for (const name of names.split(" ")) flags.add(name);
    if (namesBindings) system = names.split(" ")[0] ?? system;
    if (part.startsWith("freebsd")) flags.add(part.replace(/\..*/, ""));
  }
  const fullTriple = [architecture, vendor, ...environment].join("-");
  return { triple: fullTriple, flags: [...flags], bindings: `${architecture}-${system}` };
}

/** The triple of a machine that Node describes in its own words. */
export function nativeTriple(platform: string, arch: string): string {
  const architecture =
    new Map([
      ["x64", "x86_64"],
      ["ia32", "i386"],
    ]).get(arch) ?? architectureOf(arch);
  const linux =
    architecture === "arm" ? "unknown-linux-gnueabihf" : `${architecture === "x86_64" ? "pc" : "unknown"}-linux-gnu`;
  const system = new Map([
    ["linux", linux],
    ["darwin", "apple-darwin"],
    ["win32", "pc-windows-msvc"],
    ["sunos", "pc-solaris"],
    ["android", "unknown-linux-android"],
  ]).get(platform);
  return `${pointerWidths.has(architecture) ? architecture : "x86_64"}-${system ?? `unknown-${platform}`}`;
}

function architectureOf(machine: string): string {
  if (machine === "amd64") return "x86_64";
  if (machine === "arm64") return "aarch64";
  if (/^i[3-6]86$/.test(machine)) return "i386";
  return machine.startsWith("arm") ? "arm" : machine;
}
