// Gives an earlier answer again, if all that was read for it is the same.

import { answersOnDisk, changesSince, commandsAgree, firstChangeSince, keptAnswer } from "../cache/answers.js";
import { keyOfSettings } from "../cache/library.js";
import { commandsIn, Recorder } from "../cache/observations.js";
import type { Question } from "./question.js";
import type { Setup } from "./setup.js";

/** More files than this were not edited but checked out anew, mostly with the text that their cached trees have. */
const mostEdited = 4;

/** `work` must learn all that is not in the question or its setups through their host. */
export async function recallOr(
  question: Question,
  setups: readonly Setup[],
  work: (setups: readonly Setup[]) => Promise<unknown>,
): Promise<unknown> {
  const [{ host, cache, trees, workspace, settings, programs, specs }] = setups;
  // A lasting session goes to no disk, where an answer would leave it unprepared for the next question.
  const answers = workspace.answers ?? (cache && question.buffers.size === 0 ? answersOnDisk(cache) : undefined);
  // The answer to a test tells how long each case took.
  if (!answers || question.kind === "test" || setups.some((setup) => setup.host !== host)) return work(setups);

  const key = JSON.stringify([{ ...question, buffers: [] }, host.cwd, keyOfSettings(settings), programs, specs]);
  const kept = answers.get(key);
  const probing = kept && host.expectCommands?.(commandsIn(kept.observations));
  // Only a snapshot needs to know all that has changed.
  const changes = kept ? (workspace.isLasting ? firstChangeSince : changesSince)(kept, host) : [];
  if (changes.length === 0) await probing;
  if (kept && changes.length === 0 && commandsAgree(kept, host)) return JSON.parse(kept.text);
  const changed = new Set(changes.flatMap((each) => ("path" in each ? each.path : [])));
  if (changed.size <= mostEdited) for (const path of changed) trees.edited.add(path);
  const recorder = new Recorder(host);
  const answer = await work(setups.map((setup) => ({ ...setup, host: recorder.host, changed })));
  answers.set(key, keptAnswer(answer, recorder.observations));
  return answer;
}
