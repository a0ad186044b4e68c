// Reads the user's settings, as the client sends them.
import type { Options } from "../api.js";
import { isAbsolute, isInside, normalize } from "../paths.js";

export interface Settings extends Pick<Options, "stdlib" | "flags" | "target" | "main" | "preview" | "allErrors"> {
  /** Whether macros may run commands: anywhere, or in these folders. */
  readonly exec?: boolean | readonly string[];
}

export interface ReadSettings {
  readonly settings: Settings;
  /** One sentence for each setting that was left out. */
  readonly complaints: readonly string[];
}

const isText = (value: unknown): value is string => typeof value === "string";
const isSwitch = (value: unknown): boolean => typeof value === "boolean";
const isList = (value: unknown): value is string[] => Array.isArray(value) && value.every(isText);

const forms: Readonly<Record<keyof Settings, readonly [description: string, fits: (value: unknown) => boolean]>> = {
  exec: [
    "true, false or a list of absolute folders",
    (value) => isSwitch(value) || (isList(value) && value.every(isAbsolute)),
  ],
  stdlib: ["a string", isText],
  flags: ["a list of strings", isList],
  target: ["a string", isText],
  main: ["a string", isText],
  preview: ["a list of strings", isList],
  allErrors: ["true or false", isSwitch],
};

/** An empty string and `null` stand for a setting that is not made. */
export function readSettings(given: unknown): ReadSettings {
  const settings: Record<string, unknown> = {};
  const complaints: string[] = [];
  for (const [name, value] of Object.entries(typeof given === "object" && given ? given : {})) {
    const form = Object.hasOwn(forms, name) ? forms[name as keyof Settings] : undefined;
    if (value === null || value === "") continue;
    if (!form) complaints.push(`There is no setting '${name}'. The settings are ${Object.keys(forms).join(", ")}.`);
    else if (form[1](value)) settings[name] = value;
    else complaints.push(`The setting '${name}' must be ${form[0]}.`);
  }
  return { settings, complaints };
}

/** `realPath` follows links. */
export function mayRunCommands(
  { exec = false }: Settings,
  folder: string,
  realPath: (path: string) => string,
): boolean {
  if (typeof exec === "boolean") return exec;
  return exec.some((trusted) => isInside(realPath(normalize(trusted)), realPath(folder)));
}
