// Finds the user's methods that have a default such as `line = __LINE__`. Lines move, so their calls must pass it.

import { isLibraryFile } from "../../host/surroundings.js";
import { addTo } from "../../maps.js";
import type { Program } from "../../program/model/program.js";
import type { DeclaredType } from "../../program/types/type.js";
import type { Def, MagicConstant } from "../../syntax/nodes.js";

export interface PlaceDefault {
  readonly name: string;
  /** The fewest positional arguments that would fill it. */
  readonly filledBy: number;
  readonly constant: MagicConstant;
}

/** By the method's name. Which method a call finds is not known here, so all of that name must have the default. */
export function placeDefaults(program: Program): Map<string, PlaceDefault[]> {
  const wanted = new Set<string>();
  for (const def of program.methodOf.keys()) {
    if (
      def.args.some(({ defaultValue }) => defaultValue?.kind === "MagicConstant") &&
      !isLibraryFile(program, def.span?.source.file ?? "")
    )
      wanted.add(def.name);
  }
  // A constructor has no written method for the search to find, and `initialize` gets its own place.
  wanted.delete("new");
  const overloads = new Map<string, Def[]>();
  const search = (type: DeclaredType): void => {
    for (const { def } of new Set([...type.instanceSide.declared, ...type.classSide.declared])) {
      if (wanted.has(def.name)) addTo(overloads, def.name, def);
    }
    for (const inner of type.names.values()) if (inner.kind === "declared" && inner.namespace === type) search(inner);
  };
  for (const root of wanted.size > 0 ? [program.types.topLevel, ...program.fileScopes.values()] : []) search(root);
  return new Map([...overloads].map(([key, defs]) => [key, sharedDefaults(defs)]));
}

function sharedDefaults(defs: readonly Def[]): PlaceDefault[] {
  const [first, ...others] = defs.map(defaultsOf);
  return first.flatMap((own) => {
    const twins = others.map((list) =>
      list.find(({ name, constant }) => name === own.name && constant.name === own.constant.name),
    );
    const filledBy = twins.reduce((least, twin) => Math.min(least, twin?.filledBy ?? 0), own.filledBy);
    return filledBy > 0 ? [{ ...own, filledBy }] : [];
  });
}

function defaultsOf({ args, splatIndex = Infinity }: Def): PlaceDefault[] {
  return args.flatMap(({ externalName: name, defaultValue: constant }, index) =>
    constant?.kind === "MagicConstant" ? [{ name, constant, filledBy: index > splatIndex ? Infinity : index + 1 }] : [],
  );
}
