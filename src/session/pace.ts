// Lets the one who asked follow the work on a question, and cancel it.
import type { Control } from "../host/platform.js";

export class Pace {
  wasCancelled = false;
  private lastPause = Date.now();

  constructor(readonly control: Control) {}

  /** Throws the signal's reason if the question is cancelled. */
  readonly checkpoint = (): void => {
    try {
      this.control.signal?.throwIfAborted();
    } catch (reason) {
      this.wasCancelled = true;
      throw reason;
    }
  };

  report(activity: string): void {
    this.control.onProgress?.(activity);
    this.checkpoint();
  }

  /** The code that would cancel the question can run only while the work stands still. */
  get isPauseDue(): boolean {
    return this.control.signal !== undefined && Date.now() - this.lastPause >= workMilliseconds;
  }

  /** Lets the event loop turn, if that is due. */
  async pause(): Promise<void> {
    if (this.isPauseDue) {
      await new Promise((resume) => setTimeout(resume));
      this.lastPause = Date.now();
    }
    this.checkpoint();
  }
}

/** A pause takes about one. */
const workMilliseconds = 25;
