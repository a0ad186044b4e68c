// The types that exist before any file is read.
import { createDeclaredType, createParameters } from "./create.js";
import type { CoreName, DeclaredType, Form, TypeTable } from "./type.js";

type Shape = "class" | "abstract class" | "struct" | "abstract struct" | "module" | "bottom";

/** A name, a shape, a superclass and type parameters; a parent comes before its subclasses. */
type CoreType = readonly [CoreName, Shape, (CoreName | undefined)?, string?];

const widths = [8, 16, 32, 64, 128] as const;

const coreTypes: readonly CoreType[] = [
  ["Object", "abstract class"],
  ["Reference", "class", "Object"],
  ["Value", "abstract struct", "Object"],
  ["Number", "abstract struct", "Value"],
  ["NoReturn", "bottom"],
  ["Void", "bottom"],
  ["Nil", "struct", "Value"],
  ["Bool", "struct", "Value"],
  ["Char", "struct", "Value"],
  ["Int", "abstract struct", "Number"],
  ...widths.flatMap((width): CoreType[] => [
    [`Int${width}`, "struct", "Int"],
    [`UInt${width}`, "struct", "Int"],
  ]),
  ["Float", "abstract struct", "Number"],
  ["Float32", "struct", "Float"],
  ["Float64", "struct", "Float"],
  ["Symbol", "struct", "Value"],
  ["Pointer", "struct", "Value", "T"],
  ["Tuple", "struct", "Value", "*T"],
  ["NamedTuple", "struct", "Value", "T"],
  ["StaticArray", "struct", "Value", "T N"],
  ["String", "class", "Reference"],
  ["Class", "class", "Value"],
  ["Struct", "abstract struct", "Value"],
  ["Enumerable", "module", undefined, "T"],
  ["Indexable", "module", undefined, "T"],
  ["Array", "class", "Reference", "T"],
  ["Hash", "class", "Reference", "K V"],
  ["Regex", "class", "Reference"],
  ["Range", "struct", "Struct", "B E"],
  ["Slice", "struct", "Struct", "T"],
  ["Exception", "class", "Reference"],
  ["Enum", "abstract struct", "Value"],
  ["Proc", "struct", "Value", "*T R"],
  ["Union", "struct", "Value", "*T"],
  ["Crystal", "module"],
];

const annotations =
  "AlwaysInline CallConvention Extern Flags Link Naked NoInline Packed Primitive Raises ReturnsTwice ThreadLocal " +
  "Deprecated Experimental TargetFeature";

export function createTypeTable(): TypeTable {
  // The table and its top level refer to each other, so the table is completed in place.
  const core = {} as Record<CoreName, DeclaredType>;
  const table = { nextId: 0, revision: 0, unions: new Map(), core, journal: undefined, reads: undefined } as {
    -readonly [Key in keyof TypeTable]: TypeTable[Key];
  };
  table.topLevel = createDeclaredType(table, "top-level", "main", undefined);
  for (const [name, shape, superclass, parameters] of coreTypes) {
    const type = enter(table, shape.replace("abstract ", "") as Form, name);
    type.abstract = shape.startsWith("abstract");
    type.superclass = superclass && core[superclass];
    if (superclass && name !== "Class") core[superclass].subclasses.push(type);
    if (parameters) {
      type.parameters = createParameters(type, parameters.replace("*", "").split(" "), parameters.indexOf("*"));
    }
    core[name] = type;
  }
  enter(table, "module", "GC");
  for (const name of annotations.split(" ")) enter(table, "annotation", name);
  return table;
}

function enter(table: TypeTable, form: Form, name: string): DeclaredType {
  const type = createDeclaredType(table, form, name, table.topLevel);
  table.topLevel.names.set(name, type);
  return type;
}
