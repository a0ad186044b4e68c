// Records what the program of a `run` call is built from, and tells later whether all of that is still the same.
import { createRequire } from "node:module";
import type { Build, Host } from "./host.js";
import { HostError } from "./host-error.js";
import { createStamper } from "./stamps.js";

/** Reads a program through the host, as the compiler will. Says whether it saw all that the build depends on. */
export type Survey = (build: Build, host: Host) => boolean;

/** A question to the host, and the digest of its answer. A file's stamp spares the reading of it. */
export type Input = readonly [question: Question, argument: string, digest: string, stamp?: string | undefined];

/** Gives nothing where the inputs cannot be known. `host` must start no process. */
export function inputsOf(build: Build, host: Host, survey: Survey): Input[] | undefined {
  const inputs = new Map<string, Input>();
  let needsProcess = false;
  const watched = { ...host };
  const stampOf = createStamper();
  for (const question of questions) {
    const ask = (argument: string): unknown => {
      const stamp = question === "readSource" || question === "readFile" ? stampOf(argument) : undefined;
      inputs.set(question + argument, [question, argument, digestOfAnswer(host, question, argument), stamp]);
      return answerOf(host, question, argument);
    };
    Object.assign(watched, { [question]: ask });
  }
  watched.runProgram = (...args) => {
    needsProcess = true;
    return host.runProgram(...args);
  };
  return survey(build, watched) && !needsProcess ? [...inputs.values()] : undefined;
}

export function inputsHold(inputs: readonly Input[], host: Host): boolean {
  const stampOf = createStamper();
  return inputs.every(
    ([question, argument, digest, stamp]) =>
      (stamp && stamp === stampOf(argument)) || digestOfAnswer(host, question, argument) === digest,
  );
}

export function digestOf(value: unknown): string {
  const { createHash }: typeof import("node:crypto") = createRequire(import.meta.url)("node:crypto");
  return createHash("sha256")
    .update(JSON.stringify([value]))
    .digest("hex")
    .slice(0, 32);
}

const questions = ["readSource", "readFile", "kindOf", "list", "realPath", "env", "command"] as const;

type Question = (typeof questions)[number];

function answerOf(host: Host, question: Question, argument: string): unknown {
  return host[question](argument, "");
}

function digestOfAnswer(host: Host, question: Question, argument: string): string {
  try {
    // A source is taken byte for byte, since its line ends reach the compiler.
    const answer = answerOf(host, question === "readSource" ? "readFile" : question, argument);
    return question === "kindOf" ? String(answer) : digestOf(answer);
  } catch (error) {
    if (error instanceof HostError) return error.code;
    throw error;
  }
}
