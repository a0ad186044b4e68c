// After any run of edits, an answer is that of a fresh run.
import fc from "fast-check";
import { expect, test } from "vitest";
import { openSession } from "../../src/index.js";
import { ask, change, editableProject, question } from "../support/edits.js";
import { smallLibrary } from "../support/scratch.js";

const action = fc.record({
  saved: fc.array(change, { maxLength: 1 }),
  typed: fc.array(change, { maxLength: 1 }),
  renames: fc.nat(7).map((pick) => pick === 0),
  /** After how many reports of progress the question is cancelled, before it is asked again. */
  cancelsAfter: fc.option(fc.nat(6), { freq: 2 }),
  question,
});

function cancelling(count) {
  const controller = new AbortController();
  return { signal: controller.signal, onProgress: () => count-- === 0 && controller.abort() };
}

test("a session answers as a fresh run does", async () => {
  const property = fc.asyncProperty(fc.array(action, { minLength: 12, maxLength: 12 }), async (actions) => {
    const { cwd, write, rename } = editableProject();
    const stdlib = smallLibrary();
    const session = openSession({ cwd, stdlib });
    const buffers = new Map();
    for (const { saved, typed, renames, cancelsAfter, question } of actions) {
      for (const each of saved) write(each);
      if (renames) rename();
      for (const { file, text } of [...saved.map(({ file }) => ({ file })), ...typed]) {
        buffers.set(file, text);
        session.update(file, text);
      }
      if (cancelsAfter !== null) await ask(session, question, cancelling(cancelsAfter));
      const fresh = openSession({ cwd, stdlib, cache: false });
      for (const [file, text] of buffers) fresh.update(file, text);
      expect(await ask(session, question)).toEqual(await ask(fresh, question));
    }
  });
  await fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: 8, endOnFailure: true });
});
