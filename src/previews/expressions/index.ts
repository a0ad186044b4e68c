// The preview `expressions`: any node, and any body, can be walked as a list of expressions.
import { METHOD_GROUPS } from "../../macro/methods/groups.js";
import { type MethodGroup, reader } from "../../macro/methods/table.js";
import type { Extension } from "../../program/extension.js";
import type { Node } from "../../syntax/nodes.js";

export function createPreview(): Extension {
  // A node that has the method already, such as an interpolated string, keeps its own: programs depend on it.
  const kept = METHOD_GROUPS.filter(({ methods }) => "expressions" in methods).map((group) => ({
    ...group,
    methods: { expressions: group.methods.expressions },
  }));
  const everyNode = { title: "Every node", methods: { expressions: reader("The node as a list.", listOf) } };
  const bodies = METHOD_GROUPS.filter(({ methods }) => "body" in methods).map(withBodyExpressions);
  return { name: "expressions", macroMethods: [...kept, everyNode, ...bodies] };
}

function withBodyExpressions({ title, kinds, methods: { body } }: MethodGroup): MethodGroup {
  const list = reader<never>("The body as a list.", (self, call) => listOf(body.run(self, [] as never, call) as Node));
  return { title, kinds, methods: { body_expressions: list } };
}

function listOf(node: Node): readonly Node[] {
  if (node.kind === "Expressions") return node.expressions;
  return node.kind === "Nop" ? [] : [node];
}
