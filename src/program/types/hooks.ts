// The macros that the compiler calls by itself.

export const hookNames = ["inherited", "included", "extended", "method_added", "finished"] as const;

export type HookName = (typeof hookNames)[number];

export function isHookName(name: string): name is HookName {
  return (hookNames as readonly string[]).includes(name);
}

/** A hook, or `method_missing`, which is looked up like any other macro. */
export function isCalledByCompiler(name: string): boolean {
  return name === "method_missing" || isHookName(name);
}

/** How many parameters such a macro must have. Absent for any other macro. */
export function parameterCountOf(name: string): number | undefined {
  if (!isCalledByCompiler(name)) return undefined;
  return name === "method_added" || name === "method_missing" ? 1 : 0;
}
