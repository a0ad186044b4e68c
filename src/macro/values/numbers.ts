// Arithmetic on number literals, exact in each of Crystal's kinds of number.
import type { NumberKind, NumberLiteral } from "../../syntax/nodes.js";
import { fault } from "../faults/errors.js";

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "//" | "**";
export type IntegerOperator = "%" | "&" | "|" | "^" | "<<" | ">>";

/** Throws a `SourceError` without a place on overflow, on division by zero, and for a float in a bit operation. */
export function calculate(
  operator: ArithmeticOperator | IntegerOperator,
  left: NumberLiteral,
  right: NumberLiteral,
): NumberLiteral {
  const [one, other] = [asPartnerOf(left, right), asPartnerOf(right, left)];
  const kind = left.numberKind;
  if (typeof one === "bigint" && typeof other === "bigint") {
    return operator === "/"
      ? float(Number(one) / Number(other), "f64")
      : integer(onIntegers(operator, one, other, kind), kind);
  }
  const exact = onFloats(operator, Number(one), Number(other));
  if (isFloat(kind)) return float(exact, kind);
  if (operator !== "//") return float(exact, operator === "**" ? "f64" : right.numberKind);
  if (!Number.isFinite(exact)) throw overflow(kind);
  return integer(BigInt(exact), kind);
}

/** `&+` and its kin, on integers. */
export function calculateWrapping(operator: "+" | "-" | "*", left: NumberLiteral, right: NumberLiteral): NumberLiteral {
  const kind = left.numberKind;
  return integer(wrap(onIntegers(operator, BigInt(left.value), BigInt(right.value), kind), kind), kind);
}

export function negate(literal: NumberLiteral): NumberLiteral {
  const value = numberIn(literal);
  if (typeof value === "number") return float(-value, literal.numberKind);
  if (!isSigned(literal.numberKind))
    throw fault("macro-arithmetic", `A ${typeNameOf(literal.numberKind)} cannot be negated.`);
  return integer(-value, literal.numberKind);
}

export function complement(literal: NumberLiteral): NumberLiteral {
  const value = numberIn(literal);
  if (typeof value === "number") throw needsIntegers("~");
  return integer(wrap(~value, literal.numberKind), literal.numberKind);
}

/** -1, 0 or 1; NaN when either is NaN. */
export function compareNumbers(left: NumberLiteral, right: NumberLiteral): number {
  const [one, other] = [asPartnerOf(left, right), asPartnerOf(right, left)];
  if (one < other) return -1;
  if (one > other) return 1;
  return Number.isNaN(one) || Number.isNaN(other) ? Number.NaN : 0;
}

/** An integer's value as a bigint, and a float's as a number. */
function numberIn({ value, numberKind }: NumberLiteral): bigint | number {
  if (isFloat(numberKind)) return numberKind === "f32" ? Math.fround(Number(value)) : Number(value);
  return checked(BigInt(value), numberKind);
}

/** The value as an index or a count: a float is cut short, and the result must fit an `Int32`. */
export function int32In({ value }: NumberLiteral): number {
  const whole = Math.trunc(Number(value));
  if ((whole | 0) !== whole) throw overflow("i32");
  return whole | 0;
}

/** The value's digits as Crystal prints them, without a suffix. */
export function digitsOf(literal: NumberLiteral): string {
  const value = numberIn(literal);
  return typeof value === "number" ? float(value, literal.numberKind).value : String(value);
}

export function isFloat(kind: NumberKind): boolean {
  return kind[0] === "f";
}

/** An integer that meets a float becomes a float of that kind first. */
function asPartnerOf(literal: NumberLiteral, { numberKind }: NumberLiteral): bigint | number {
  return numberIn(isFloat(numberKind) && !isFloat(literal.numberKind) ? { ...literal, numberKind } : literal);
}

function isSigned(kind: NumberKind): boolean {
  return kind[0] === "i";
}

function bitsOf(kind: NumberKind): number {
  return Number(kind.slice(1));
}

function typeNameOf(kind: NumberKind): string {
  return `${isSigned(kind) ? "Int" : "UInt"}${bitsOf(kind)}`;
}

/** Cuts a value to the bits of an integer kind. */
export function wrap(value: bigint, kind: NumberKind): bigint {
  return isSigned(kind) ? BigInt.asIntN(bitsOf(kind), value) : BigInt.asUintN(bitsOf(kind), value);
}

function checked(value: bigint, kind: NumberKind): bigint {
  if (wrap(value, kind) !== value) throw overflow(kind);
  return value;
}

function integer(value: bigint, numberKind: NumberKind): NumberLiteral {
  return { kind: "NumberLiteral", value: String(checked(value, numberKind)), numberKind };
}

function onIntegers(
  operator: Exclude<ArithmeticOperator, "/"> | IntegerOperator,
  one: bigint,
  other: bigint,
  kind: NumberKind,
): bigint {
  switch (operator) {
    case "+":
      return one + other;
    case "-":
      return one - other;
    case "*":
      return one * other;
    case "//":
      return (one - modulo(one, other)) / other;
    case "%":
      return modulo(one, other);
    case "**":
      return power(one, other, kind);
    case "&":
      return wrap(one & other, kind);
    case "|":
      return wrap(one | other, kind);
    case "^":
      return wrap(one ^ other, kind);
    case "<<":
      return shift(one, other, kind);
    case ">>":
      return shift(one, -other, kind);
  }
}

/** The result has the divisor's sign. */
function modulo(one: bigint, other: bigint): bigint {
  if (other === 0n) throw fault("macro-arithmetic", "This divides by zero.");
  return ((one % other) + other) % other;
}

function power(base: bigint, exponent: bigint, kind: NumberKind): bigint {
  if (exponent < 0n)
    throw fault("macro-arithmetic", "An integer cannot be raised to a negative power. Make it a float.");
  if (exponent <= 128n) return base ** exponent;
  if (base < -1n || base > 1n) throw overflow(kind);
  return base ** (2n + (exponent % 2n));
}

/** To the left. Shifting out all the bits gives 0, in either direction and for negative numbers too. */
function shift(value: bigint, count: bigint, kind: NumberKind): bigint {
  return Math.abs(Number(count)) >= bitsOf(kind) ? 0n : wrap(value << count, kind);
}

function onFloats(operator: ArithmeticOperator | IntegerOperator, one: number, other: number): number {
  switch (operator) {
    case "+":
      return one + other;
    case "-":
      return one - other;
    case "*":
      return one * other;
    case "/":
      return one / other;
    case "//":
      return Math.floor(one / other);
    case "**":
      return one ** other;
    default:
      throw needsIntegers(operator);
  }
}

function float(exact: number, numberKind: NumberKind): NumberLiteral {
  return { kind: "NumberLiteral", value: floatText(numberKind === "f32" ? shortestFloat32(exact) : exact), numberKind };
}

/** The double with the fewest digits that rounds to the same `Float32`. */
function shortestFloat32(exact: number): number {
  const value = Math.fround(exact);
  for (let digits = 1; digits <= 9 && value !== 0; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return value;
}

/** Crystal always writes a fraction, and writes an exponent from 1e15 up and below 1e-4. */
function floatText(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (Object.is(value, -0)) return "-0.0";
  const size = Math.abs(value);
  const text = size !== 0 && (size >= 1e15 || size < 1e-4) ? value.toExponential() : String(value);
  return text.includes(".") ? text : text.replace(/(?=e)|$/, ".0");
}

function overflow(kind: NumberKind): Error {
  return fault("macro-arithmetic", `Arithmetic overflow: the value does not fit in ${typeNameOf(kind)}.`);
}

function needsIntegers(operator: string): Error {
  return fault("macro-method-arguments", `'${operator}' works on integers only, and is given a float.`);
}
