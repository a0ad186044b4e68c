// Colours Crystal source for a terminal.
import { Chalk, type ChalkInstance } from "chalk";
import highlighter from "highlight.js/lib/core";
import crystal from "highlight.js/lib/languages/crystal";

/** Adds escape sequences, and changes nothing else. */
export function highlight(code: string): string {
  const instance = highlighter.newInstance();
  instance.registerLanguage("crystal", crystal);
  const markup = instance.highlight(code, { language: "crystal", ignoreIllegals: true }).value;
  const open: (ChalkInstance | undefined)[] = [];
  return markup.replace(
    /<span class="(?:hljs-)?([\w-]+)[^>]*>|<\/span>|([^<]+)/g,
    (_, scope?: string, text?: string) => {
      if (text !== undefined) {
        const plain = text.replace(/&[^;]+;/g, (entity) => entities[entity]);
        return open.at(-1)?.(plain) ?? plain;
      }
      if (scope === undefined) open.pop();
      else open.push(palette[scope]);
      return "";
    },
  );
}

const chalk = new Chalk({ level: 1 });

const palette: Readonly<Record<string, ChalkInstance>> = {
  keyword: chalk.magenta,
  literal: chalk.yellow,
  number: chalk.yellow,
  symbol: chalk.yellow,
  string: chalk.green,
  regexp: chalk.green,
  comment: chalk.dim,
  title: chalk.blue,
  meta: chalk.cyan,
  variable: chalk.cyan,
  "template-variable": chalk.red,
};

const entities: Readonly<Record<string, string>> = {
  "&amp;": "&",
  "&lt;": "<",
  "&gt;": ">",
  "&quot;": '"',
  "&#x27;": "'",
};
