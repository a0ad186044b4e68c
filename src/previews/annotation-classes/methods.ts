// The macro method `build`, and an `annotation` and `annotations` that also find subtypes.
import { fault } from "../../macro/faults/errors.js";
import { METHOD_GROUPS } from "../../macro/methods/groups.js";
import { type Answer, group, type Invocation, type MethodGroup, reader } from "../../macro/run/method-table.js";
import { typeIn } from "../../program/reflection/type-nodes.js";
import { declarationOf } from "../../program/types/create.js";
import type { Span } from "../../source/source.js";
import type { Annotation, Node, TypeNode } from "../../syntax/nodes.js";
import { print } from "../../syntax/print.js";
import { constructorCall } from "./build.js";
import { lineageOf, type Use } from "./use.js";

export function annotationMethods(uses: Uses, reliedOnAt: Set<Span | undefined>): MethodGroup[] {
  const build = reader<Annotation>("The call of its class's constructor.", (node, call) => {
    reliedOnAt.add(call.node.span);
    const use = uses.get(node.span);
    if (use) return constructorCall({ ...use, node });
    throw fault("invalid-macro-value", `${print(node.path)} is a plain annotation, so there is no class to build.`);
  });
  const carriers = METHOD_GROUPS.filter(({ methods }) => "annotations" in methods);
  return [group(["Annotation"], { build }), ...carriers.map((carrier) => findingSubtypes(carrier, uses, reliedOnAt))];
}

type Uses = ReadonlyMap<Span | undefined, Use>;

function findingSubtypes(
  { title, kinds, methods: { annotation, annotations } }: MethodGroup,
  uses: Uses,
  reliedOnAt: Set<Span | undefined>,
): MethodGroup {
  /** Gives nothing where the built-in method has the answer. */
  const find = (self: never, [wanted]: readonly (TypeNode | undefined)[], call: Invocation): Node[] | undefined => {
    const type = wanted && declarationOf(typeIn(wanted));
    if (!type || type.form === "annotation") return undefined;
    reliedOnAt.add(call.node.span);
    const all = annotations.run(self, [] as never, call) as readonly Node[];
    return all
      .filter(({ span }) => {
        const use = uses.get(span);
        return use !== undefined && lineageOf(use.type).includes(type);
      })
      .sort((left, right) => writtenOrder(left.span, right.span));
  };
  const every = (self: never, values: never, call: Invocation): Answer =>
    find(self, values, call) ?? annotations.run(self, values, call);
  const last = (self: never, values: never, call: Invocation): Answer => {
    const found = find(self, values, call);
    return found ? found.at(-1) : annotation.run(self, values, call);
  };
  return {
    title,
    kinds,
    methods: { annotation: { ...annotation, run: last }, annotations: { ...annotations, run: every } },
  };
}

/** The built-in list is grouped by type. */
function writtenOrder(left: Span | undefined, right: Span | undefined): number {
  return left && right && left.source === right.source ? left.start - right.start : 0;
}
