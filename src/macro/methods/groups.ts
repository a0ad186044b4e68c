// Every table of methods, in the order of the reference page. Where two cover a kind, the later one wins.

import type { MethodGroup } from "../run/method-table.js";
import { DEFINITION_GROUPS } from "./definitions.js";
import { EXPRESSION_GROUPS } from "./expressions.js";
import { MAPPING_GROUPS } from "./mapping.js";
import { NUMBER_GROUPS } from "./number.js";
import { RANGE_GROUPS } from "./range.js";
import { SEQUENCE_GROUPS } from "./sequence.js";
import { STRING_GROUPS } from "./string.js";
import { TYPE_GROUPS } from "./type.js";
import { TYPE_NAME_GROUPS } from "./type-names.js";

export const METHOD_GROUPS: readonly MethodGroup[] = [
  ...STRING_GROUPS,
  ...NUMBER_GROUPS,
  ...SEQUENCE_GROUPS,
  ...MAPPING_GROUPS,
  ...RANGE_GROUPS,
  ...TYPE_GROUPS,
  ...TYPE_NAME_GROUPS,
  ...DEFINITION_GROUPS,
  ...EXPRESSION_GROUPS,
];
