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

/** How the part that names a system starts, its flags, and whether the bindings are filed under its first flag. */
const systems: readonly (readonly [RegExp, string, boolean])[] = [
  [/^(darwin|macos)/, "darwin unix", true],
  [/^freebsd/, "freebsd bsd unix", true],
  [/^openbsd/, "openbsd bsd unix", true],
  [/^netbsd/, "netbsd bsd unix", true],
  [/^dragonfly/, "dragonfly bsd unix", true],
  [/^solaris/, "solaris unix", true],
  [/^android/, "android", true],
  [/^(linux|wasi)/, "unix", false],
  [/^windows/, "win32", false],
];

/** The vendors whose "linux" alone means GNU's C library. */
const gnuVendors = ["unknown", "suse", "redhat", "slackware", "amazon", "montavista", "mti"];

/** `cpu` is the compiler's `--mcpu`. Throws `UsageError`. */
export function parseTarget(triple: string, cpu?: string): Target {
  const [machine = "", ...rest] = triple.toLowerCase().split("-");
  const architecture = architectureOf(machine);
  const width = pointerWidths.get(architecture);
  if (!width || rest.length === 0) {
    const known = [...pointerWidths.keys()].join(", ");
    throw new UsageError(`'${triple}' is not a target. Give one such as x86_64-linux-gnu, for one of ${known}.`);
  }
  const [vendor, ...environment] = completed(rest);
  const flags = new Set([architecture, vendor, ...environment, `bits${width}`]);
  let system = environment.join("-");
  for (const [pattern, names, namesBindings] of systems) {
    if (!environment.some((part) => pattern.test(part))) continue;
    for (const name of names.split(" ")) flags.add(name);
    if (namesBindings) system = names.split(" ")[0];
  }
  const release = /^(freebsd\d+)\.\d/.exec(environment[0]);
  if (release) flags.add(release[1]);
  if (flags.has("gnueabihf") || flags.has("musleabihf")) flags.add("armhf");
  if (flags.has("openbsd") && architecture === "aarch64") flags.add("branch-protection=bti");
  if (flags.has("openbsd") && ["x86_64", "i386"].includes(architecture)) flags.add("cf-protection=branch");
  if (architecture === "avr" && cpu) flags.add(cpu);
  const fullTriple = [architecture, vendor, ...environment].join("-");
  return { triple: fullTriple, flags: [...flags], bindings: `${architecture}-${system}` };
}

/** The triple of a machine that Node describes in its own words. */
export function nativeTriple(platform: string, arch: string, isMusl = false): string {
  const architecture =
    new Map([
      ["x64", "x86_64"],
      ["ia32", "i386"],
    ]).get(arch) ?? architectureOf(arch);
  const vendor = architecture === "x86_64" && !isMusl ? "pc" : "unknown";
  const system = new Map([
    ["linux", `${vendor}-linux-${isMusl ? "musl" : "gnu"}${architecture === "arm" ? "eabihf" : ""}`],
    ["darwin", "apple-darwin"],
    ["win32", "pc-windows-msvc"],
    ["sunos", "pc-solaris"],
    ["android", "unknown-linux-android"],
  ]).get(platform);
  return `${pointerWidths.has(architecture) ? architecture : "x86_64"}-${system ?? `unknown-${platform}`}`;
}

/** What follows the architecture, with the parts that may be left out: the vendor first, then the system. */
function completed(parts: readonly string[]): string[] {
  const spelled = parts.flatMap((part) =>
    part === "mingw32" ? ["windows", "gnu"] : part === "win32" ? "windows" : part,
  );
  const hasVendor = spelled.length > 1 && !systems.some(([pattern]) => pattern.test(spelled[0]));
  const [vendor, ...environment] = hasVendor ? spelled : ["unknown", ...spelled];
  if (environment.join() === "linux" && gnuVendors.includes(vendor)) environment.push("gnu");
  if (environment.join() === "windows") environment.push("msvc");
  return [vendor, ...environment];
}

function architectureOf(machine: string): string {
  if (machine === "amd64") return "x86_64";
  if (machine === "arm64") return "aarch64";
  if (/^i[3-6]86$/.test(machine)) return "i386";
  return machine.startsWith("arm") ? "arm" : machine;
}
