// Variables, calls, assignments and control flow. A body or branch that is left out is a `Nop`.
import type { Node } from "../nodes.js";
import type { NamedNodeOf, NodeOf } from "./base.js";

export type ExpressionNode =
  | Nop
  | Expressions
  | Var
  | InstanceVar
  | ClassVar
  | Global
  | ReadInstanceVar
  | Underscore
  | ImplicitObj
  | Call
  | NamedArgument
  | Block
  | Assign
  | OpAssign
  | MultiAssign
  | TypeDeclaration
  | UninitializedVar
  | And
  | Or
  | Not
  | If
  | Unless
  | While
  | Until
  | Case
  | Select
  | When
  | Return
  | Break
  | Next
  | Yield
  | ExceptionHandler
  | Rescue
  | Splat
  | DoubleSplat
  | Out
  | PointerOf
  | SizeOf
  | InstanceSizeOf
  | AlignOf
  | InstanceAlignOf
  | OffsetOf
  | IsA
  | RespondsTo
  | Cast
  | NilableCast
  | Asm
  | AsmOperand;

export type Nop = NodeOf<"Nop">;

export interface Expressions extends NodeOf<"Expressions"> {
  readonly expressions: readonly Node[];
  readonly keyword?: "paren" | "begin";
}

export interface Var extends NodeOf<"Var"> {
  /** `self` in an expression is a `Var` too. */
  readonly name: string;
}

export interface InstanceVar extends NodeOf<"InstanceVar"> {
  readonly name: string;
}

export interface ClassVar extends NodeOf<"ClassVar"> {
  readonly name: string;
}

export interface Global extends NodeOf<"Global"> {
  readonly name: string;
}

export interface ReadInstanceVar extends NodeOf<"ReadInstanceVar"> {
  readonly obj: Node;
  readonly name: string;
}

export type Underscore = NodeOf<"Underscore">;

export type ImplicitObj = NodeOf<"ImplicitObj">;

export interface Call extends NamedNodeOf<"Call"> {
  readonly obj?: Node;
  readonly name: string;
  readonly args: readonly Node[];
  readonly namedArgs?: readonly NamedArgument[];
  readonly block?: Block;
  readonly blockArg?: Node;
  readonly global?: boolean;
  readonly hasParentheses?: boolean;
  readonly argsInBrackets?: boolean;
}

export interface NamedArgument extends NodeOf<"NamedArgument"> {
  readonly name: string;
  readonly value: Node;
}

export interface Block extends NodeOf<"Block"> {
  /** An unpacked parameter has an empty name, and an entry in `unpacks` at its index. */
  readonly args: readonly Var[];
  readonly body: Node;
  readonly splatIndex?: number;
  readonly unpacks?: Readonly<Record<number, Expressions>>;
}

export interface Assign extends NodeOf<"Assign"> {
  readonly target: Node;
  readonly value: Node;
}

export interface OpAssign extends NamedNodeOf<"OpAssign"> {
  readonly target: Node;
  /** Without the `=`. */
  readonly op: string;
  readonly value: Node;
}

export interface MultiAssign extends NodeOf<"MultiAssign"> {
  readonly targets: readonly Node[];
  readonly values: readonly Node[];
}

export interface TypeDeclaration extends NodeOf<"TypeDeclaration"> {
  readonly var: Node;
  readonly declaredType: Node;
  readonly value?: Node;
}

export interface UninitializedVar extends NodeOf<"UninitializedVar"> {
  readonly var: Node;
  readonly declaredType: Node;
}

export interface And extends NodeOf<"And"> {
  readonly left: Node;
  readonly right: Node;
}

export interface Or extends NodeOf<"Or"> {
  readonly left: Node;
  readonly right: Node;
}

export interface Not extends NodeOf<"Not"> {
  readonly exp: Node;
}

export interface If extends NodeOf<"If"> {
  readonly cond: Node;
  readonly thenBranch: Node;
  readonly elseBranch: Node;
  readonly ternary?: boolean;
}

export interface Unless extends NodeOf<"Unless"> {
  readonly cond: Node;
  readonly thenBranch: Node;
  readonly elseBranch: Node;
}

export interface While extends NodeOf<"While"> {
  readonly cond: Node;
  readonly body: Node;
}

export interface Until extends NodeOf<"Until"> {
  readonly cond: Node;
  readonly body: Node;
}

export interface Case extends NodeOf<"Case"> {
  readonly cond?: Node;
  readonly whens: readonly When[];
  readonly elseBranch?: Node;
  readonly exhaustive: boolean;
}

export interface Select extends NodeOf<"Select"> {
  readonly whens: readonly When[];
  readonly elseBranch?: Node;
}

export interface When extends NodeOf<"When"> {
  readonly conds: readonly Node[];
  readonly body: Node;
  readonly exhaustive: boolean;
}

export interface Return extends NodeOf<"Return"> {
  readonly exp?: Node;
}

export interface Break extends NodeOf<"Break"> {
  readonly exp?: Node;
}

export interface Next extends NodeOf<"Next"> {
  readonly exp?: Node;
}

export interface Yield extends NodeOf<"Yield"> {
  readonly exps: readonly Node[];
  readonly scope?: Node;
  readonly hasParentheses?: boolean;
}

export interface ExceptionHandler extends NodeOf<"ExceptionHandler"> {
  readonly body: Node;
  readonly rescues?: readonly Rescue[];
  readonly elseBranch?: Node;
  readonly ensure?: Node;
  /** Written without `begin`, in a method or a block. */
  readonly implicit?: boolean;
  readonly suffix?: boolean;
}

export interface Rescue extends NodeOf<"Rescue"> {
  readonly body: Node;
  readonly types?: readonly Node[];
  readonly name?: string;
}

export interface Splat extends NodeOf<"Splat"> {
  readonly exp: Node;
}

export interface DoubleSplat extends NodeOf<"DoubleSplat"> {
  readonly exp: Node;
}

export interface Out extends NodeOf<"Out"> {
  readonly exp: Node;
}

export interface PointerOf extends NodeOf<"PointerOf"> {
  readonly exp: Node;
}

export interface SizeOf extends NodeOf<"SizeOf"> {
  readonly exp: Node;
}

export interface InstanceSizeOf extends NodeOf<"InstanceSizeOf"> {
  readonly exp: Node;
}

export interface AlignOf extends NodeOf<"AlignOf"> {
  readonly exp: Node;
}

export interface InstanceAlignOf extends NodeOf<"InstanceAlignOf"> {
  readonly exp: Node;
}

export interface OffsetOf extends NodeOf<"OffsetOf"> {
  readonly offsetofType: Node;
  readonly offset: Node;
}

export interface IsA extends NodeOf<"IsA"> {
  readonly obj: Node;
  readonly type: Node;
  /** Written as `nil?`. */
  readonly nilCheck?: boolean;
}

export interface RespondsTo extends NodeOf<"RespondsTo"> {
  readonly obj: Node;
  readonly name: string;
}

export interface Cast extends NodeOf<"Cast"> {
  readonly obj: Node;
  readonly to: Node;
}

export interface NilableCast extends NodeOf<"NilableCast"> {
  readonly obj: Node;
  readonly to: Node;
}

export interface Asm extends NodeOf<"Asm"> {
  readonly text: string;
  readonly outputs?: readonly AsmOperand[];
  readonly inputs?: readonly AsmOperand[];
  readonly clobbers?: readonly string[];
  readonly volatile: boolean;
  readonly alignstack: boolean;
  readonly intel: boolean;
  readonly canThrow: boolean;
}

export interface AsmOperand extends NodeOf<"AsmOperand"> {
  readonly constraint: string;
  readonly exp: Node;
}
