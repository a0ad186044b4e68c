// The methods of the nodes that name types.
import type { Node } from "../../syntax/nodes.js";
import { group, type MethodGroup, reader } from "../run/method-table.js";
import { identifier, namedTuple } from "../values/nodes.js";

const ITSELF = reader<Node>("An array of itself, so that it can be treated like a union.", (self) => [self]);

export const TYPE_NAME_GROUPS: readonly MethodGroup[] = [
  group(["Path", "Generic", "Union", "Metaclass", "ProcNotation"], {
    resolve: reader("The type that it names, or the constant's value. An error if there is none.", (self, { run }) =>
      run.context.names.resolve(self),
    ),
    "resolve?": reader("The same, or nil if there is none.", (self, { run }) => run.context.names.tryResolve(self)),
  }),
  group(["Path"], {
    names: reader("The parts between `::`.", (self) => self.names.map(identifier)),
    "global?": reader("Whether it starts with `::`.", (self) => self.global),
    global: reader("The deprecated name of `global?`.", (self, { run, node }) => {
      run.warnDeprecated("'Path#global' is deprecated. Write 'global?'.", node.nameSpan);
      return self.global;
    }),
    types: ITSELF,
  }),
  group(["Generic"], {
    name: reader("The path before the brackets.", (self) => self.name),
    type_vars: reader("The positional arguments.", (self) => self.typeVars),
    named_args: reader(
      "The named arguments as a named tuple, or nil.",
      (self) => self.namedArgs && namedTuple(self.namedArgs),
    ),
    types: ITSELF,
  }),
  group(["Union"], { types: reader("The members.", (self) => self.types) }),
  group(["Metaclass"], { instance: reader("The name before `.class`.", (self) => self.name) }),
  group(["ProcNotation"], {
    inputs: reader("The types before the arrow.", (self) => self.inputs ?? []),
    output: reader("The type after the arrow, or nil.", (self) => self.output),
  }),
  group(["TypeOf"], { args: reader("The expressions in the brackets.", (self) => self.expressions) }),
];
