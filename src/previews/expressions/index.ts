// The preview `expressions`: any node, and any body, can be walked as a list of expressions.
import { METHOD_GROUPS } from "../../macro/methods/groups.js";
import { type Answer, type Invocation, type MacroMethod, reader } from "../../macro/run/method-table.js";
import type { Extension } from "../../program/model/extension.js";
import type { Span } from "../../source/source.js";
import type { Node } from "../../syntax/nodes.js";

export function createPreview(): Extension {
  // A node that has the method already, such as an interpolated string, keeps its own: programs depend on it.
  const kept = METHOD_GROUPS.filter(({ methods }) => "expressions" in methods).map((group) => ({
    ...group,
    methods: { expressions: group.methods.expressions },
  }));
  const reliedOnAt = new Set<Span | undefined>();
  const list = (partOf: (self: never, call: Invocation) => Answer): MacroMethod<never> =>
    reader("The expressions, as a list.", (self, call) => {
      reliedOnAt.add(call.node.span);
      return listOf(partOf(self, call) as Node);
    });
  const everyNode = { title: "Every node", methods: { expressions: list((self) => self) } };
  const bodies = METHOD_GROUPS.filter(({ methods }) => "body" in methods).map((group) => ({
    ...group,
    methods: { body_expressions: list((self, call) => group.methods.body.run(self, [] as never, call)) },
  }));
  return { name: "expressions", macroMethods: [...kept, everyNode, ...bodies], reliedOnAt };
}

function listOf(node: Node): readonly Node[] {
  if (node.kind === "Expressions") return node.expressions;
  return node.kind === "Nop" ? [] : [node];
}
