// Keeps one pane's requests from piling up in the worker, or from arriving out of order.

type Job = () => Promise<void>;

/** Runs one request at a time. Of those that wait, only the newest is run, and only it is shown. */
export class Newest {
  #waiting: Job | undefined;
  #running: Promise<void> | undefined;
  #turn = 0;

  /** With `always`, an overtaken answer is shown too, which a slider needs to feel live. */
  run<Answer>(
    ask: () => Promise<Answer>,
    show: (answer: Answer) => void,
    fail: (error: unknown) => void,
    always = false,
  ): void {
    const turn = ++this.#turn;
    this.#waiting = async () => {
      try {
        const answer = await ask();
        if (turn === this.#turn || (always && this.#waiting)) show(answer);
      } catch (error) {
        if (turn === this.#turn) fail(error);
      }
    };
    this.#running ??= this.#drain();
  }

  /** Forgets what was asked. */
  cancel(): void {
    this.#turn++;
    this.#waiting = undefined;
  }

  /** Resolves when nothing is running or waiting. */
  async settled(): Promise<void> {
    await this.#running;
  }

  async #drain(): Promise<void> {
    for (let job = this.#waiting; job; job = this.#waiting) {
      this.#waiting = undefined;
      await job();
    }
    this.#running = undefined;
  }
}
