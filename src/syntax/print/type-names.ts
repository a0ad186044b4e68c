// The printed form of the nodes that name types.
import { type Layouts, listItem, separated } from "./layout.js";

export const TYPE_NAME_LAYOUTS = {
  Path: (node) => (node.global ? "::" : "") + node.names.join("::"),
  Generic: (node) => [node.name, "(", separated(node.typeVars.concat(node.namedArgs ?? [])), ")"],
  Union: ({ types, parens }, setting) => {
    const members = types.length === 1 ? listItem(types[0], setting) : separated(types, " | ");
    return parens ? ["(", members, ")"] : members;
  },
  Metaclass: (node) => [node.name, ".class"],
  ProcNotation: ({ inputs, output }, setting) => {
    const content = [inputs && [separated(inputs), " "], "->", output && [" ", output]];
    return setting.bareProcType ? { setting: { ...setting, bareProcType: false }, content } : ["(", content, ")"];
  },
  Self: () => "self",
  TypeOf: (node) => ["typeof(", separated(node.expressions), ")"],
} satisfies Layouts;
