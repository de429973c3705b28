// WebKitGTK, driven over WebDriver on a display of its own. tests/support/tab.mjs says what a driver does.
// Its automated windows are private ones, as Safari's are, and so have the stricter storage.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { createInterface } from "node:readline";
import { eventually } from "./page.mjs";
import { tempFolder } from "./site.mjs";

/** WebDriver's codes for the keys that type no character. */
const KEYS = { Enter: "\ue006", Control: "\ue009", Escape: "\ue00c", ArrowDown: "\ue015" };

/** No command takes this long, unless the browser has died. */
const PATIENCE_MS = 120_000;

/** Starts a program that ends with this one at the latest. */
async function launch(program, args, options) {
  const child = spawn(program, args, options);
  await once(child, "spawn").catch(({ message }) => {
    throw new Error(`cannot run ${program} (${message}); npm test installs it`);
  });
  process.once("exit", () => child.kill());
  child.unref();
  return child;
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

export async function startWebKit() {
  // It picks a free display, and writes its number once that is ready.
  const screen = await launch("Xvfb", ["-displayfd", "1", "-screen", "0", "1280x900x24"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const [display] = await once(createInterface(screen.stdout), "line", { signal });
  screen.stdout.unref();

  const port = await freePort();
  const env = {
    PATH: process.env.PATH,
    HOME: tempFolder(),
    DISPLAY: `:${display}`,
    // There is no desktop to talk to, and no graphics card.
    DBUS_SESSION_BUS_ADDRESS: "disabled:",
    NO_AT_BRIDGE: "1",
    WEBKIT_DISABLE_COMPOSITING_MODE: "1",
  };
  const driver = await launch("WebKitWebDriver", [`--port=${port}`], { env, stdio: "ignore" });

  async function ask(path, body, method = body ? "POST" : "GET") {
    const url = `http://127.0.0.1:${port}/${path}`;
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const response = await fetch(url, { method, body: JSON.stringify(body), signal });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit, ${path}: ${value.error}: ${value.message}`);
    return value;
  }

  await eventually(async () => (await ask("status")).ready, true);
  const { sessionId, capabilities } = await ask("session", { capabilities: {} });
  const session = (path, body) => ask(`session/${sessionId}/${path}`, body);
  const act = (type, actions) => session("actions", { actions: [{ type, id: type, actions }] });
  await session("window/rect", { width: 1200, height: 850 });

  return {
    version: `WebKitGTK/${capabilities.browserVersion}`,
    async visit(url) {
      await session("url", { url: "about:blank" });
      await session("url", { url });
    },
    back: () => session("back", {}),
    run: (script) => session("execute/sync", { script: `return ${script}`, args: [] }),
    press(keys) {
      const strokes = (type, order) => order.map((key) => ({ type, value: KEYS[key] ?? key }));
      return act("key", [...strokes("keyDown", keys), ...strokes("keyUp", keys.toReversed())]);
    },
    clickAt: (x, y) =>
      act("pointer", [
        { type: "pointerMove", x, y },
        { type: "pointerDown", button: 0 },
        { type: "pointerUp", button: 0 },
      ]),
    async chooseFile(selector, path) {
      const [id] = Object.values(
        await session("element", { using: "css selector", value: selector }),
      );
      await session(`element/${id}/value`, { text: path });
    },
    async close() {
      await ask(`session/${sessionId}`, undefined, "DELETE");
      driver.kill();
      screen.kill();
    },
  };
}
