// The methods of calls, assignments, control flow and macro code, when these are passed around as values.

import { group, type MethodGroup, reader } from "../run/method-table.js";
import { BINARY_KINDS, CONTROL_KINDS, UNARY_KINDS } from "../values/kinds.js";
import { identifier, NOP, pastableArray, string } from "../values/nodes.js";
import { derivationOf } from "../values/origins.js";

export const EXPRESSION_GROUPS: readonly MethodGroup[] = [
  group(["Expressions"], { expressions: reader("The expressions, in order.", (self) => self.expressions) }),
  group(["Call"], {
    name: reader("The method's name.", (self) => identifier(self.name)),
    receiver: reader("What stands before the dot, or a `Nop`.", (self) => self.obj ?? NOP),
    args: reader("The positional arguments.", (self) => self.args),
    named_args: reader("The named arguments, or a `Nop`.", (self) => self.namedArgs ?? NOP),
    block: reader("The block, or a `Nop`.", (self) => self.block ?? NOP),
    block_arg: reader("The argument after `&`, or a `Nop`.", (self) => self.blockArg ?? NOP),
    "global?": reader("Whether it starts with `::`.", (self) => self.global ?? false),
  }),
  group(["NamedArgument"], {
    name: reader("The name.", (self) => identifier(self.name)),
    value: reader("The value.", (self) => self.value),
  }),
  group(["Block"], {
    args: reader("The names of the parameters.", (self) => self.args.map(({ name }) => identifier(name))),
    splat_index: reader("The index of the splat parameter, or nil.", (self) => self.splatIndex),
    body: reader("The body: a `Nop`, one expression or an `Expressions`.", (self) => self.body),
  }),
  group(["ProcLiteral"], {
    args: reader("The parameters.", (self) => self.def.args),
    return_type: reader("The return type, or a `Nop`.", (self) => self.def.returnType ?? NOP),
    body: reader("The body.", (self) => self.def.body),
  }),
  group(["ProcPointer"], {
    obj: reader("What stands before the dot, or nil.", (self) => self.obj),
    name: reader("The method's name.", (self) => identifier(self.name)),
    args: reader("The types of the arguments.", (self) => self.args),
    "global?": reader("Whether the name starts with `::`.", (self) => self.global),
  }),
  group(["InstanceVar", "ClassVar", "Global", "ReadInstanceVar"], {
    name: reader("The name, with its sigil.", (self) => identifier(self.name)),
  }),
  group(["ReadInstanceVar", "Cast", "NilableCast"], { obj: reader("What stands before the dot.", (self) => self.obj) }),
  group(["Cast", "NilableCast"], { to: reader("The type to cast to.", (self) => self.to) }),
  group(["IsA", "RespondsTo"], { receiver: reader("What is tested.", (self) => self.obj) }),
  group(["IsA"], { arg: reader("The type tested for.", (self) => self.type) }),
  group(["RespondsTo"], { name: reader("The method's name, as a string.", (self) => self.name) }),
  group(["Assign"], {
    target: reader("The left side.", (self) => self.target),
    value: reader("The right side.", (self) => self.value),
  }),
  group(["MultiAssign"], {
    targets: reader("The left side.", (self) => self.targets),
    values: reader("The right side.", (self) => self.values),
  }),
  group(["TypeDeclaration", "UninitializedVar"], {
    var: reader("The variable; a local one is an identifier.", (self) =>
      self.var.kind === "Var" ? { ...identifier(self.var.name), origin: derivationOf(self.var) } : self.var,
    ),
    type: reader("The declared type.", (self) => self.declaredType),
  }),
  group(["TypeDeclaration"], { value: reader("The value after `=`, or a `Nop`.", (self) => self.value ?? NOP) }),
  group(BINARY_KINDS, {
    left: reader("The left operand.", (self) => self.left),
    right: reader("The right operand.", (self) => self.right),
  }),
  group(UNARY_KINDS, { exp: reader("The operand.", (self) => self.exp) }),
  group(["OffsetOf"], {
    type: reader("The first argument.", (self) => self.offsetofType),
    offset: reader("The second argument.", (self) => self.offset),
  }),
  group(["If", "MacroIf"], {
    cond: reader("The condition.", (self) => self.cond),
    // biome-ignore lint/suspicious/noThenProperty: the language names this method, and no table is ever awaited
    then: reader(
      "The branch for a condition that holds. An `unless` has its branches swapped.",
      (self) => self.thenBranch,
    ),
    else: reader("The other branch, or a `Nop`.", (self) => self.elseBranch),
  }),
  group(["While"], {
    cond: reader("The condition. That of an `until` is negated.", (self) => self.cond),
    body: reader("The body.", (self) => self.body),
  }),
  group(["Case", "Select"], {
    whens: reader("The `when` or `in` clauses.", (self) => self.whens),
    else: reader("The `else` branch, or a `Nop`.", (self) => self.elseBranch ?? NOP),
  }),
  group(["Case"], { cond: reader("The subject, or a `Nop`.", (self) => self.cond ?? NOP) }),
  group(["Case", "When"], { "exhaustive?": reader("Whether it is written with `in`.", (self) => self.exhaustive) }),
  group(["When"], {
    conds: reader("The conditions.", (self) => self.conds),
    body: reader("The body.", (self) => self.body),
  }),
  group(["ExceptionHandler"], {
    body: reader("The guarded code.", (self) => self.body),
    rescues: reader("The `rescue` clauses, or nil.", (self) => self.rescues),
    else: reader("The `else` branch, or a `Nop`.", (self) => self.elseBranch ?? NOP),
    ensure: reader("The `ensure` branch, or a `Nop`.", (self) => self.ensure ?? NOP),
  }),
  group(["Rescue"], {
    name: reader("The variable's name, or a `Nop`.", (self) => (self.name ? identifier(self.name) : NOP)),
    types: reader("The types that it catches, or nil.", (self) => self.types),
    body: reader("The body.", (self) => self.body),
  }),
  group(CONTROL_KINDS, { exp: reader("The value, or a `Nop`.", (self) => self.exp ?? NOP) }),
  group(["Yield"], {
    expressions: reader("What is yielded.", (self) => self.exps),
    scope: reader("The object after `with`, or a `Nop`.", (self) => self.scope ?? NOP),
  }),
  group(["Asm"], {
    text: reader("The template, as a string.", (self) => self.text),
    outputs: reader("The output operands.", (self) => pastableArray(self.outputs)),
    inputs: reader("The input operands.", (self) => pastableArray(self.inputs)),
    clobbers: reader("The clobbered registers, as strings.", (self) => pastableArray(self.clobbers?.map(string))),
    "volatile?": reader("Whether it has the option `volatile`.", (self) => self.volatile),
    "alignstack?": reader("Whether it has the option `alignstack`.", (self) => self.alignstack),
    "intel?": reader("Whether it has the option `intel`.", (self) => self.intel),
    "can_throw?": reader("Whether it has the option `unwind`.", (self) => self.canThrow),
  }),
  group(["AsmOperand"], {
    constraint: reader("The constraint, as a string.", (self) => self.constraint),
    exp: reader("The operand.", (self) => self.exp),
  }),
  group(["MacroExpression"], {
    exp: reader("The code inside.", (self) => self.exp),
    "output?": reader("Whether it is `{{ }}` rather than `{% %}`.", (self) => self.output),
  }),
  group(["MacroIf"], {
    "is_unless?": reader("Whether it was written with `unless`.", (self) => self.isUnless ?? false),
  }),
  group(["MacroFor"], {
    vars: reader("The loop's variables.", (self) => self.vars),
    exp: reader("What is walked.", (self) => self.exp),
    body: reader("The body.", (self) => self.body),
  }),
  group(["MacroLiteral"], { value: reader("The text, as an identifier.", (self) => identifier(self.value)) }),
  group(["MacroVar"], {
    name: reader("The name, without `%`.", (self) => identifier(self.name)),
    expressions: reader("The keys in braces.", (self) => pastableArray(self.exps)),
  }),
];
