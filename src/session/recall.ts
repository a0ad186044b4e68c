// Gives an earlier answer again, if all that was read for it is the same.
import { answerHolds, answersOnDisk, keptAnswer } from "../cache/answers.js";
import { keyOfSettings } from "../cache/library.js";
import { Recorder } from "../cache/observations.js";
import type { Question } from "./question.js";
import type { Setup } from "./setup.js";

/** `work` must learn all that is not in the question or its setups through their host. */
export async function recallOr(
  question: Question,
  setups: readonly Setup[],
  work: (setups: readonly Setup[]) => Promise<unknown>,
): Promise<unknown> {
  const [{ host, cache, workspace, settings, programs, specs }] = setups;
  // A lasting session goes to no disk, where an answer would leave it unprepared for the next question.
  const answers = workspace.answers ?? (cache && question.buffers.size === 0 ? answersOnDisk(cache) : undefined);
  // The answer to a test tells how long each case took.
  if (!answers || question.kind === "test" || setups.some((setup) => setup.host !== host)) return work(setups);

  const key = JSON.stringify([{ ...question, buffers: [] }, host.cwd, keyOfSettings(settings), programs, specs]);
  const kept = answers.get(key);
  if (kept && answerHolds(kept, host)) return JSON.parse(kept.text);
  const recorder = new Recorder(host);
  const answer = await work(setups.map((setup) => ({ ...setup, host: recorder.host })));
  answers.set(key, keptAnswer(answer, recorder.observations));
  return answer;
}
