// The "Indexes" dialog: open a file, index a folder, and switch between, save or remove what is kept.

import { proxy } from "comlink";
import { button, type Child, fill, html } from "../../view/dom.ts";
import { connect, type Host } from "../host.ts";
import { chosenFolder, droppedFolder, type Folder } from "../keep/folder.ts";
import type { Indexer } from "../keep/indexer.ts";
import type { IndexBytes, Shelf } from "../keep/shelf.ts";
import { RemoteWorker } from "../remote.ts";
import { type Router, START } from "../state.ts";
import { buildReport, reason, size } from "../words.ts";
import { dialog } from "./dialog.ts";
import { failure, Waiting } from "./notice.ts";
import { toast } from "./toast.ts";

const EXTENSION = /\.revfind$/i;

/** An index that was read or built, and what to tell the reader about it. */
type Made = { name: string; bytes: IndexBytes; remark?: string };

export class Library {
  readonly node: HTMLDialogElement;
  readonly #list = html("ul", { class: "shelf" });
  readonly #progress = html("div");
  readonly #host: Host;
  readonly #shelf: Shelf;
  readonly #router: Router;
  /** Ends the opening or indexing that is under way. */
  #work = new AbortController();

  constructor(host: Host, shelf: Shelf, router: Router) {
    this.#host = host;
    this.#shelf = shelf;
    this.#router = router;
    const canIndex = Boolean(host.indexerUrl);
    this.node = dialog(
      "library",
      "Indexes",
      this.#list,
      this.#progress,
      html(
        "div",
        { class: "drop-zone" },
        html(
          "p",
          { class: "headline" },
          `Drop a .revfind file${canIndex ? " or a folder of versions" : ""}`,
        ),
        html("p", {}, "It is read and kept on this device. Nothing is uploaded."),
        html(
          "div",
          { class: "actions" },
          ...chooser("Open a file", false, ([file]) => file && this.#addFile(file)),
          ...(canIndex
            ? chooser("Index a folder", true, (files) => this.#addFolder(chosenFolder(files)))
            : []),
        ),
      ),
    );
    this.#acceptDrops();
  }

  show(): void {
    if (this.node.open) return;
    if (this.#progress.querySelector("[role=alert]")) fill(this.#progress);
    this.node.showModal();
    void this.#refresh();
  }

  #acceptDrops(): void {
    const hasFiles = ({ dataTransfer }: DragEvent) => dataTransfer?.types.includes("Files");
    const highlight = (on: boolean) => this.node.classList.toggle("dropping", on);
    const welcome = (event: DragEvent): void => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      highlight(true);
      this.show();
    };
    addEventListener("dragenter", welcome);
    addEventListener("dragover", welcome);
    addEventListener("dragleave", () => highlight(false));
    addEventListener("drop", (event) => {
      if (!event.dataTransfer || !hasFiles(event)) return;
      event.preventDefault();
      highlight(false);
      const { items, files } = event.dataTransfer;
      const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
      const [file] = files;
      const isIndex = file && files.length === 1 && !entries[0]?.isDirectory;
      if (isIndex) this.#addFile(file);
      else this.#addFolder(droppedFolder(entries));
    });
  }

  #addFile(file: File): void {
    // A copy, because the file on disk may change or go.
    void this.#add(`Opening ${file.name}…`, `${file.name} cannot be opened`, async () => ({
      name: file.name.replace(EXTENSION, "") || file.name,
      bytes: new Uint8Array(await file.arrayBuffer()),
    }));
  }

  #addFolder(listing: Folder | Promise<Folder>): void {
    void this.#add(
      "Indexing the folder…",
      "The folder cannot be indexed",
      async (waiting, signal) => {
        const { name, files } = await listing;
        const url = this.#host.indexerUrl;
        if (!url)
          throw new Error("This page opens .revfind files only. Build one with “revfind build”.");
        signal.throwIfAborted();
        const indexer = new RemoteWorker<Indexer>(url);
        signal.addEventListener("abort", () => indexer.stop());
        const advance = proxy((done: number, total?: number) => waiting.advance(done, total));
        try {
          const { bytes, summary } = await indexer.call((api) => api.build(files, advance));
          return { name, bytes, remark: buildReport(summary) };
        } finally {
          indexer.stop();
        }
      },
    );
  }

  /** An index is kept and shown only once it has opened, so a bad file changes nothing. */
  async #add(
    doing: string,
    failed: string,
    make: (waiting: Waiting, signal: AbortSignal) => Promise<Made>,
  ): Promise<void> {
    const cancel = (): void => {
      this.#work.abort();
      fill(this.#progress);
    };
    cancel();
    this.#work = new AbortController();
    const { signal } = this.#work;
    const waiting = new Waiting(doing, ["Cancel", cancel]);
    this.show();
    fill(this.#progress, waiting.node);
    try {
      const made = await make(waiting, signal);
      (await connect(this.#host, made.bytes)).engine.stop();
      signal.throwIfAborted();
      const { name, refusal } = await this.#shelf.add(made.name, made.bytes);
      if (refusal) toast(`“${name}” is open, but not kept for the next visit. ${reason(refusal)}`);
      else if (made.remark) toast(made.remark);
      fill(this.#progress);
      this.#choose(name);
    } catch (error) {
      if (!signal.aborted) this.#fail(failed, error);
    }
  }

  #fail(title: string, error: unknown): void {
    this.show();
    fill(this.#progress, failure(title, error));
  }

  #choose(index: string): void {
    this.node.close();
    if (index !== this.#router.state.index) this.#router.go({ ...START, index });
  }

  async #refresh(): Promise<void> {
    const kept = await this.#shelf.list();
    const rows = kept.map(({ name, size: bytes, isStored }) =>
      this.#row(
        name,
        name,
        `${size(bytes)}, ${isStored ? "on this device" : "only until this page is closed"}`,
        button({ class: "button", "aria-label": `Save ${name}` }, () => this.#save(name), "Save"),
        this.#remover(name),
      ),
    );
    fill(this.#list, this.#row("", "Built-in index", "It came with this app"), ...rows);
  }

  #row(index: string, title: string, detail: string, ...tools: Child[]): HTMLElement {
    const isOpen = index === this.#router.state.index;
    const opener = button(
      { class: "kept", "aria-current": isOpen && "true" },
      () => this.#choose(index),
      html("bdi", { class: "title" }, title),
      html("span", { class: "path" }, detail),
    );
    return html("li", {}, opener, ...tools);
  }

  async #save(name: string): Promise<void> {
    try {
      const href = URL.createObjectURL(new Blob([await this.#shelf.take(name)]));
      html("a", { href, download: `${name}.revfind` }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    } catch (error) {
      this.#fail(`“${name}” cannot be saved`, error);
    }
  }

  /** The first press asks, and the second removes. */
  #remover(name: string): HTMLElement {
    const label = (words: string, asking: boolean): void => {
      fill(remover, words);
      remover.ariaLabel = `${words} ${name}`;
      remover.classList.toggle("danger", asking);
    };
    const remover = button({ class: "button" }, async () => {
      if (!remover.classList.contains("danger")) return label("Really remove", true);
      try {
        await this.#shelf.remove(name);
        if (name === this.#router.state.index) this.#router.amend(START);
        await this.#refresh();
        this.#list.querySelector("button")?.focus();
      } catch (error) {
        this.#fail(`“${name}” cannot be removed`, error);
      }
    });
    remover.addEventListener("blur", () => label("Remove", false));
    label("Remove", false);
    return remover;
  }
}

/** A button that opens the system's file or folder chooser, and the input behind it. */
function chooser(label: string, folder: boolean, use: (files: File[]) => unknown): HTMLElement[] {
  const input = html("input", { type: "file", hidden: true, webkitdirectory: folder });
  input.addEventListener("change", () => {
    const files = [...(input.files ?? [])];
    input.value = "";
    if (files.length) use(files);
  });
  return [button({ class: "button" }, () => input.click(), label), input];
}
