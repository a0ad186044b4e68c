// Tells the program's own code from the standard library's, which is typed only as far as it matters.
import type { Method } from "../../program/members.js";
import { isLibraryFile } from "../../program/model.js";
import { isType } from "../../program/types/create.js";
import type { Type } from "../../program/types/type.js";
import { type Inference, remember } from "../state.js";
import { typeIn, type Value } from "../values.js";

export function isLibraryMethod({ program }: Inference, { def }: Method): boolean {
  return def.span !== undefined && isLibraryFile(program, def.span.source.file);
}

/** Whether the value's type is, or is built from, one that is declared outside the standard library. */
export function involvesUser(inference: Inference, value: Value | undefined): boolean {
  const type = value && typeIn(value);
  if (!type) return false;
  const { userTypes } = inference.memos;
  return userTypes.get(type) ?? remember(userTypes, type, () => isUserType(inference, type));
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
      return involves(type.base);
    case "parameter":
      return false;
  }
}
