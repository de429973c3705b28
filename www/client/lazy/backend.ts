// Answers calls from a lazy index. The engine says which files a call lacks. They are fetched, and
// it is asked again. Once that stops paying, the whole index takes its place.

import type { Backend } from "../backend.ts";
import type { Method, Operations, PartFile } from "../engine.ts";
import { aborted, closed, unlessAborted } from "../error.ts";
import { early } from "../load.ts";
import type { Progress, Results } from "../types.ts";
import { Files } from "./files.ts";
import { type Search, Shown } from "./shown.ts";
import type { Ledger } from "./visit.ts";

// Each of these is a share of the whole index's size.

/** No one call fetches more. The whole index then serves it and all later ones. */
const MOST_FOR_A_CALL = 0.4;
/** Nor does a visit, so that with the whole index and the heads it stays under twice that. */
const MOST_FOR_A_VISIT = 0.75;
/** From here on the whole index is fetched while the reader is idle, so that no call waits for it. */
const FETCH_AHEAD = 0.5;

/** How long a call that may be aborted waits before it fetches the whole index. The reader may be typing. */
const TYPING_MS = 300;
const IDLE_MS = 2000;
/** The most pages in a quick answer. */
const QUICK_PAGES = 5;
/** These read the text of every page, so the lazy reader does not have them. */
const NEED_THE_WHOLE: Method[] = ["grep", "changes", "outline"];

export interface LazyParts {
  engine: Backend;
  files: Files;
  ledger: Ledger;
  /** The size of the whole index. */
  bytes: number;
  /** Loads the languages with these tags, or all that the index has. */
  loadLanguages(tags: string[] | undefined): Promise<unknown>;
  loadWhole(report: (progress: Progress) => void): Promise<Backend>;
  report(progress: Progress): void;
  /** Called when a file has failed. It rejects if that is because the index has been replaced. */
  checkIndex(): Promise<void>;
  /** Aborts when the index is closed. */
  life: AbortController;
}

/** In Node, a timer must not keep the process alive for nothing. */
const later = (work: () => void, ms: number) => Object(setTimeout(work, ms)).unref?.();

/** The values of the filter `lang`, in a filter as the engine takes it. */
function languagesIn(filter: Search[5]): string[] | undefined {
  const start = filter.findIndex((field, at) => field === "lang" && filter[at - 1] === undefined);
  return start < 0
    ? undefined
    : (filter.slice(start + 1, filter.indexOf(undefined, start)) as string[]);
}

export function lazyBackend(parts: LazyParts): Backend {
  const { engine, files, ledger, bytes, life } = parts;
  const shown = new Shown();
  let whole: Backend | undefined;
  let loading: Promise<void> | undefined;
  let waiting = 0;
  let calls = 0;

  function fetchWhole(): Promise<void> {
    loading ??= parts
      .loadWhole((progress) => waiting && parts.report(progress))
      .then(
        (backend) => {
          whole = backend;
          engine.close();
          if (life.signal.aborted) backend.close();
        },
        (thrown) => {
          loading = undefined;
          throw thrown;
        },
      );
    return early(loading);
  }

  async function waitForWhole(signal: AbortSignal | undefined): Promise<void> {
    if (signal && !loading) {
      await unlessAborted(new Promise((resolve) => setTimeout(resolve, TYPING_MS)), signal);
    }
    waiting++;
    await unlessAborted(fetchWhole(), signal).finally(() => waiting--);
  }

  function fetchAheadWhenIdle(): void {
    const before = ++calls;
    const savesData = Object(globalThis.navigator).connection?.saveData;
    if (savesData || ledger.spent < FETCH_AHEAD * bytes) return;
    later(() => calls === before && !life.signal.aborted && fetchWhole(), IDLE_MS);
  }

  /** Gives undefined once the whole index has taken over. */
  async function lazily<M extends Method>(
    method: M,
    args: Parameters<Operations[M]>,
    signal?: AbortSignal,
  ) {
    try {
      if (!whole && NEED_THE_WHOLE.includes(method)) await waitForWhole(signal);
      while (!whole) {
        const answer = await engine.call(method, args, signal);
        const lacks: PartFile[] | undefined = Object(answer).lacks;
        if (!Array.isArray(lacks) || method === "filters") return { answer };
        const cost = files.cost(lacks);
        const isDear =
          cost > MOST_FOR_A_CALL * bytes ||
          (cost > 0 && ledger.spent + cost > MOST_FOR_A_VISIT * bytes);
        if (isDear || !lacks.length) await waitForWhole(signal);
        else {
          // A file that fails twice may never have been published, while the index was.
          const isSecondTry = Files.haveFailed(lacks);
          await files.fetch(lacks, signal).catch(async (thrown) => {
            if (signal?.aborted || life.signal.aborted) throw thrown;
            if (isSecondTry) return waitForWhole(signal);
            await unlessAborted(parts.checkIndex(), signal);
            throw thrown;
          });
        }
      }
    } catch (thrown) {
      if (life.signal.aborted) throw closed();
      if (signal?.aborted) throw aborted(signal);
      if (whole) return undefined;
      throw thrown;
    } finally {
      if (!whole) fetchAheadWhenIdle();
    }
    return undefined;
  }

  async function search(asked: Search, signal?: AbortSignal): Promise<Results> {
    const [query, scope, offset, limit, loose, filter, quick] = asked;
    if (loose && !whole) await unlessAborted(parts.loadLanguages(languagesIn(filter)), signal);
    const most = quick ? Math.min(limit, QUICK_PAGES) : limit;
    const own = await lazily("search", [query, scope, offset, most, loose, filter, quick], signal);
    if (!own) return shown.answer(asked, (args) => (whole as Backend).call("search", args, signal));
    shown.note(asked, own.answer);
    if (quick) ledger.rowsShown();
    return quick && own.answer.pages.length ? { ...own.answer, partial: true } : own.answer;
  }

  return {
    call: (async <M extends Method>(
      method: M,
      args: Parameters<Operations[M]>,
      signal?: AbortSignal,
    ) => {
      if (method === "search") return search(args as Search, signal);
      const own = await lazily(method, args, signal);
      return own ? own.answer : (whole as Backend).call(method, args, signal);
    }) as Backend["call"],
    rehearse() {},
    close() {
      life.abort();
      engine.close();
      whole?.close();
    },
  };
}
