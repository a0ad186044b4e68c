import { expect, test } from "vitest";
import { evaluated, failure } from "./helpers.js";

test.each([
  ["9007199254740992_i64 + 1", "9007199254740993_i64"],
  ["2_u128 ** 127 - 1 + 2_u128 ** 127", "340282366920938463463374607431768211455_u128"],
  ["9007199254740993_i64 > 9007199254740992_i64", "true"],
  ["1_u8 + 200", "201_u8"],
  ["{-7 // 2, -7 % 2, 7 % -2}", "{-4, 1, -1}"],
  ["7 / 2", "3.5"],
  ["6 / 2", "3.0"],
  ["7 // 2.0", "3"],
  ["{1 << 31, 1 << 32, 8 >> -1, -8 >> 1}", "{-2147483648, 0, 16, -4}"],
  ["~5_u8", "250_u8"],
  ["255_u8 ^ -1", "0_u8"],
  ["(-1) ** 1000001", "-1"],
  ["0.1 + 0.2", "0.30000000000000004"],
  ["0.1_f32 + 0.2_f32", "0.3_f32"],
  ["1 + 0.5_f32", "1.5_f32"],
  ["{1e15 * 1, 1e14 * 1, 0.0001 * 1, 0.00001 * 1}", "{1.0e+15, 100000000000000.0, 0.0001, 1.0e-5}"],
  ["(1 / 0).to_number", "Infinity"],
  ["(0 / 0) <=> 1", "nil"],
  ["0x10_u8.to_number", "16"],
  ["1.5.kind", ":f64"],
])("%s is %s", (expression, expected) => {
  expect(evaluated(expression)).toBe(expected);
});

test.each([
  ["2147483647 + 1", /Int32/],
  ["0_u64 - 1", /UInt64/],
  ["2 ** 2000000000", /Int32/],
  ["-128_i8 // -1", /Int8/],
  ["1 // 0", /zero/],
  ["2 ** -1", /negative power/],
  ['"3000000000".to_i + 0', /Int32/],
])("%s is refused", (expression, message) => {
  expect(failure(expression)).toMatchObject({ code: "macro-arithmetic", message: expect.stringMatching(message) });
});

test("bit operations take no floats", () => {
  expect(failure("1.0 & 1").code).toBe("macro-method-arguments");
});
