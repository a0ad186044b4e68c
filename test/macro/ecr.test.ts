import { expect, test } from "vitest";
import { compileTemplate } from "../../src/macro/run/ecr.js";

const compile = (text: string) => compileTemplate({ file: "/t.ecr", writtenAs: "t.ecr", text }, "io");
const plain = (text: string) => compile(text).text.replace(/#<loc:[^>]*>/g, "");

test("code carries its place in the template", () => {
  expect(compile("é\n<%= a %><%b%>").text).toBe(
    'io << "é\\n"\n#<loc:push>(#<loc:"t.ecr",2,4> a )#<loc:pop>.to_s io\n#<loc:push>#<loc:"t.ecr",2,11> b#<loc:pop>\n',
  );
});

test.each([
  ['"#{a}"', 'io << "\\"\\#{a}\\""\n'],
  ["<%%= a %>", 'io << "<%= a %>"\n'],
  ["<%-% a -%>", 'io << "<%- a -%>"\n'],
  ["a\n  <%- b -%> \nc", 'io << "a\\n"\n b \nio << "c"\n'],
  ["a <%- b %>", 'io << "a "\n b \n'],
  ["", "\n"],
  ["caf\udce9\0rest", 'io << "caf\\xE9"\n'],
])("%j", (template, code) => {
  expect(plain(template)).toBe(code);
});

test("an unclosed tag is an error where it opens", () => {
  expect(() => compile("ab<%= c")).toThrow(
    expect.objectContaining({ code: "template-error", span: expect.objectContaining({ start: 2, end: 5 }) }),
  );
});
