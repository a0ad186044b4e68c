// Changes the case of text as Crystal's strings do.
import { isAscii, SPACES } from "./plain.js";

/** A sigma is lowered alike wherever it stands. */
export function downcase(text: string): string {
  return text.replaceAll("Σ", "σ").toLowerCase();
}

export function capitalize(text: string): string {
  return text.replace(/^(.)(.*)$/su, (_, first: string, others: string) => titlecase(first) + downcase(others));
}

export function titleize(text: string): string {
  return text.replace(WORD_AND_SPACE, capitalize);
}

export function camelcase(text: string, lower: boolean): string {
  return text.replace(/^(.)|_+(.?)/gsu, (_, first: string | undefined, next: string) => {
    if (first === undefined) return titlecase(next);
    return lower ? downcase(first) : titlecase(first);
  });
}

/** A word starts at a capital after a small letter or a digit, and at the last capital of a run that goes on in small letters. */
export function underscore(text: string): string {
  const { afterSmall, lastCapital } = isAscii(text) ? ASCII_WORD_STARTS : unicodeWordStarts();
  return downcase(text.replace(lastCapital, "_").replace(afterSmall, "_"));
}

/** The first character counts as a letter even when it is a space, so the word after two spaces gets no capital. */
const WORD_AND_SPACE = new RegExp(`.[^${SPACES}]*[${SPACES}]?`, "gsu");

interface WordStarts {
  readonly afterSmall: RegExp;
  readonly lastCapital: RegExp;
}

function wordStarts(capital: string, small: string, digit: string): WordStarts {
  return {
    afterSmall: new RegExp(`(?<=[${small}${digit}])(?=[${capital}])`, "gu"),
    lastCapital: new RegExp(`(?<=[${capital}])(?=[${capital}][${small}])`, "gu"),
  };
}

const ASCII_WORD_STARTS = wordStarts("A-Z", "a-z", "0-9");

/** Made only when needed, since Unicode classes are slow to compile. */
function unicodeWordStarts(): WordStarts {
  return wordStarts("\\p{Lu}", "\\p{Ll}", "\\p{N}");
}

/** The letters that are two in one, each in upper, title and lower case. */
const DIGRAPHS = "ǄǅǆǇǈǉǊǋǌǱǲǳ";

function titlecase(char: string): string {
  const digraph = char === "" ? -1 : DIGRAPHS.indexOf(char);
  if (digraph >= 0) return DIGRAPHS[digraph - (digraph % 3) + 1];
  const [first = "", ...others] = char.toUpperCase();
  return first + others.join("").toLowerCase();
}
