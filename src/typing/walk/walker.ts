// The walk over expressions, as the resolution of calls sees it.

import type { Code } from "../model/bodies.js";
import type { Frame } from "../model/frame.js";
import { tentatively } from "../model/log.js";
import type { Walker } from "../model/state.js";
import type { Value } from "../model/values.js";
import { typeBlock, typeCapturedBlock, typeUnboundBlock } from "./blocks.js";
import { typeExpression } from "./expression.js";
import { typeMethodBody } from "./method-body.js";
import { typeCode } from "./statements.js";

export const walker: Walker = { typeBody, typeBlock, typeCapturedBlock, typeUnboundBlock, typeExpression };

function typeBody(frame: Frame): Value {
  const { target, code, display } = frame.body;
  const type = (): Value => (target ? typeMethodBody(frame, target) : typeCode(frame, code as Code));
  return display ? tentatively(frame, type) : type();
}
