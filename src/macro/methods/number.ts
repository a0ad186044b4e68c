// The methods of numbers and characters.
import type { NumberLiteral } from "../../syntax/nodes.js";
import { arg, group, type MacroMethod, type MethodGroup, method, optional, reader } from "../run/method-table.js";
import { identifier, symbol } from "../values/nodes.js";
import {
  type ArithmeticOperator,
  calculate,
  compareNumbers,
  complement,
  digitsOf,
  type IntegerOperator,
  negate,
} from "../values/numbers.js";

const OTHER = [arg("other", "NumberLiteral")] as const;

export const NUMBER_GROUPS: readonly MethodGroup[] = [
  group(["NumberLiteral"], {
    "+": method(
      "The sum; alone, the number itself. Overflow is an error, here and below.",
      [optional("other", "NumberLiteral")],
      (self, [other]) => (other ? calculate("+", self, other) : self),
    ),
    "-": method("The difference; alone, the negation.", [optional("other", "NumberLiteral")], (self, [other]) =>
      other ? calculate("-", self, other) : negate(self),
    ),
    "*": operation("*", "The product."),
    "/": operation("/", "The quotient, as a float."),
    "//": operation("//", "The quotient, rounded down."),
    "%": operation("%", "The remainder, with the sign of the divisor."),
    "**": operation("**", "The power."),
    "&": operation("&", "Bitwise and."),
    "|": operation("|", "Bitwise or."),
    "^": operation("^", "Bitwise exclusive or."),
    "<<": operation("<<", "The bits shifted left."),
    ">>": operation(">>", "The bits shifted right."),
    "~": reader("The bits inverted.", complement),
    "<": method("Whether it is less.", OTHER, (self, [other]) => compareNumbers(self, other) < 0),
    "<=": method("Whether it is less or equal.", OTHER, (self, [other]) => compareNumbers(self, other) <= 0),
    ">": method("Whether it is greater.", OTHER, (self, [other]) => compareNumbers(self, other) > 0),
    ">=": method("Whether it is greater or equal.", OTHER, (self, [other]) => compareNumbers(self, other) >= 0),
    "<=>": method("-1, 0 or 1; nil if either is NaN.", OTHER, (self, [other]) => {
      const order = compareNumbers(self, other);
      return Number.isNaN(order) ? undefined : order;
    }),
    "zero?": reader("Whether it is zero.", (self) => Number(self.value) === 0),
    kind: reader("Its kind as a symbol, such as `:i32`.", (self) => symbol(self.numberKind)),
    to_number: reader("Its digits without a suffix, as an identifier.", (self) => identifier(digitsOf(self))),
  }),
  group(["CharLiteral"], {
    ord: reader("The code point.", (self) => self.value.codePointAt(0)),
  }),
];

function operation(operator: ArithmeticOperator | IntegerOperator, summary: string): MacroMethod<NumberLiteral> {
  return method(summary, OTHER, (self, [other]) => calculate(operator, self, other));
}
