// Tells the program's own code from the standard library's, which is typed only as far as it matters.

import { isLibraryFile } from "../../host/surroundings.js";
import { remember } from "../../maps.js";
import { isType } from "../../program/types/create.js";
import { sideOf } from "../../program/types/hierarchy.js";
import type { Method } from "../../program/types/members.js";
import type { Type } from "../../program/types/type.js";
import { subtypesOf } from "../flow/narrowing.js";
import { mayExpand } from "../macros.js";
import type { Inference } from "../state.js";
import { typeIn, type Value } from "../values.js";

export function isLibraryMethod({ program }: Inference, { def }: Method): boolean {
  return def.span !== undefined && isLibraryFile(program, def.span.source.file);
}

/**
 * Whether the value's type is, or is built from, one that is declared outside the standard library. A class of the
 * library, such as `IO`, counts if such a type inherits from it and has macros in its methods.
 */
export function involvesUser(inference: Inference, value: Value | undefined): boolean {
  const type = value && typeIn(value);
  if (!type) return false;
  const { userTypes } = inference.memos;
  return userTypes.get(type) ?? remember(userTypes, type, () => isUserType(inference, type));
}

function holdsMacros(inference: Inference, type: Type): boolean {
  return sideOf(type)?.declared.some((method) => mayExpand(inference, method)) === true;
}

function isUserType(inference: Inference, type: Type): boolean {
  const involves = (part: Type): boolean => involvesUser(inference, part);
  switch (type.kind) {
    case "declared": {
      const [first] = type.spans;
      return first !== undefined && !isLibraryFile(inference.program, first.source.file);
    }
    case "instance":
      return involves(type.generic) || type.args.filter(isType).some(involves);
    case "union":
      return type.members.some(involves);
    case "metaclass":
      return involves(type.instance);
    case "virtual":
      return (
        involves(type.base) ||
        subtypesOf(inference, type.base).some((heir) => involves(heir) && holdsMacros(inference, heir))
      );
    case "parameter":
      return false;
  }
}
