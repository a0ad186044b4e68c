// The syntax tree: plain data, named as the compiler names it. Macro code computes with the same nodes.

import type { DefinitionNode } from "./nodes/definitions.js";
import type { ExpressionNode } from "./nodes/expressions.js";
import type { LiteralNode } from "./nodes/literals.js";
import type { MacroCodeNode } from "./nodes/macro-code.js";
import type { TypeNameNode } from "./nodes/type-names.js";

export type * from "./nodes/base.js";
export type * from "./nodes/definitions.js";
export type * from "./nodes/expressions.js";
export type * from "./nodes/literals.js";
export type * from "./nodes/macro-code.js";
export type * from "./nodes/type-names.js";

export type Node = LiteralNode | ExpressionNode | TypeNameNode | DefinitionNode | MacroCodeNode;

export type NodeKind = Node["kind"];

export type NodeByKind<Kind extends NodeKind> = Extract<Node, { readonly kind: Kind }>;
