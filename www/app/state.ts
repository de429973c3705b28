// The app's state, which lives in the address's fragment: links and the back button work, and no
// query is ever sent to a server.

import type { Query } from "./engine/query.ts";

export type State = {
  /** The name of an index kept on this device, or "" for the app's own. */
  index: string;
  q: string;
  exact: boolean;
  /** Whether `q` is a regular expression. */
  regex: boolean;
  /** The version searched, or "all". */
  version: string;
  /** The version whose changed pages are listed in place of the results, or "". */
  changes: string;
  /** The version that those pages changed since, or "" for the one before. */
  since: string;
  /** The open page's path, or "". */
  page: string;
  /** The open page's version, or "" to follow `version`. */
  at: string;
  /** Where several pages have had that path: a version in which the open one had it. Else "". */
  of: string;
  /** Set in a diff: the version compared with, or "" for the revision before. */
  from: string | undefined;
  /** The current match, from 1. With 0 the page keeps its place. */
  match: number;
};

export const START: State = {
  index: "",
  q: "",
  exact: false,
  regex: false,
  version: "all",
  changes: "",
  since: "",
  page: "",
  at: "",
  of: "",
  from: undefined,
  match: 0,
};

export const NO_PAGE = {
  page: "",
  at: "",
  of: "",
  from: undefined,
  match: 0,
} satisfies Partial<State>;

export const NO_CHANGES = { changes: "", since: "" } satisfies Partial<State>;

/** Lists the pages that one version changed. */
export function changesIn(version: string): Partial<State> {
  return { ...NO_PAGE, changes: version, since: "" };
}

export function queryOf({ q, exact, regex }: State): Query {
  return { text: q, exact, regex };
}

export function isSameQuery(one: State, other: State | undefined): boolean {
  return one.q === other?.q && one.exact === other.exact && one.regex === other.regex;
}

/** Browsers ignore or refuse history updates that come faster than about ten a second. */
const WRITE_MS = 150;
/** Longer than the time between two keys in one word. */
const PAUSE_MS = 250;

export function linkTo(state: State): string {
  const changed = Object.entries(state).filter(
    ([key, value]) => value !== START[key as keyof State],
  );
  const pairs = changed.map(([key, value]) => [key, value === true ? "1" : String(value)]);
  return `#${new URLSearchParams(pairs)}`;
}

function read(): State {
  const found = new URLSearchParams(location.hash.slice(1));
  return {
    index: found.get("index") ?? "",
    q: found.get("q") ?? "",
    exact: found.get("exact") === "1",
    regex: found.get("regex") === "1",
    version: found.get("version") || "all",
    changes: found.get("changes") ?? "",
    since: found.get("since") ?? "",
    page: found.get("page") ?? "",
    at: found.get("at") ?? "",
    of: found.get("of") ?? "",
    from: found.get("from") ?? undefined,
    match: Math.max(0, Number.parseInt(found.get("match") ?? "", 10) || 0),
  };
}

export class Router {
  state = read();
  readonly #onChange: () => void;
  #gesture: string | undefined;
  /** When `go` last changed the state. */
  #changed = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
    // A link that is followed must leave an up-to-date entry behind it.
    addEventListener("click", () => this.#flush(), { capture: true });
    addEventListener("popstate", () => {
      clearTimeout(this.#timer);
      this.#timer = this.#gesture = undefined;
      this.state = read();
      onChange();
    });
  }

  /** Adds a history entry. Changes in a row by one `gesture`, such as typing, share an entry. */
  go(change: Partial<State>, gesture?: string): void {
    const next = { ...this.state, ...change };
    if (linkTo(next) === linkTo(this.state)) return;
    this.#changed = performance.now();
    if (gesture && gesture === this.#gesture) {
      this.amend(change);
      return;
    }
    this.#flush();
    this.#gesture = gesture;
    this.state = next;
    history.pushState(null, "", linkTo(next));
    this.#onChange();
  }

  /** Changes the present history entry. */
  amend(change: Partial<State>): void {
    this.state = { ...this.state, ...change };
    this.#timer ??= setTimeout(() => this.#flush(), WRITE_MS);
    this.#onChange();
  }

  /**
   * Whether `state`'s query still stands once typing has paused. Only a regular expression waits:
   * its first characters often match everything, and a scan cannot be stopped.
   */
  async isSettledOn(state: State): Promise<boolean> {
    if (state.regex && this.#gesture === "typing") {
      const rest = this.#changed + PAUSE_MS - performance.now();
      await new Promise((resolve) => setTimeout(resolve, rest));
    }
    return isSameQuery(state, this.state);
  }

  #flush(): void {
    if (this.#timer === undefined) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    history.replaceState(null, "", linkTo(this.state));
  }
}
