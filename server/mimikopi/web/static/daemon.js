// The connection to the daemon, which it makes again whenever it is lost.

import { decode, encode } from "./osc.js";

const RETRY_MS = 700;
const GONE = "The daemon has gone.";

export class Daemon {
  /** Changes with each connection, whose files are its own. */
  tab = "";
  #socket;
  #waiting = [];

  /** `hear(address, name, values)` gets every message. */
  constructor(hear, changed) {
    const connect = () => {
      this.tab = crypto.randomUUID().replaceAll("-", "");
      this.#socket = new WebSocket(`ws://${location.host}/osc/${this.tab}`);
      this.#socket.binaryType = "arraybuffer";
      this.#socket.onopen = () => changed(true);
      this.#socket.onmessage = ({ data }) => {
        for (const [address, name, ...values] of decode(data)) {
          hear(address, String(name), values);
          this.#settle(address, String(name), values);
        }
      };
      this.#socket.onclose = () => {
        for (const { reject } of this.#waiting.splice(0)) reject(new Error(GONE));
        changed(false);
        setTimeout(connect, RETRY_MS);
      };
    };
    connect();
  }

  get isConnected() {
    return this.#socket.readyState === WebSocket.OPEN;
  }

  check() {
    if (!this.isConnected) throw new Error(GONE);
  }

  /** Resolves at its /done, and rejects at its /error. */
  async call(address, ...words) {
    this.check();
    this.#socket.send(encode(address, words));
    return new Promise((resolve, reject) => {
      this.#waiting.push({ command: address.slice(1), name: words[0] ?? "-", resolve, reject });
    });
  }

  #settle(address, name, [command, why]) {
    if (address !== "/done" && address !== "/error") return;
    // A job that is cancelled says no more, and a name that is refused cannot be repeated.
    const commands = command === "cancel" ? [command, "transcribe"] : [command];
    for (const ended of commands) {
      const isIt = (call) => call.command === ended && (call.name === name || name === "-");
      const at = this.#waiting.findIndex(isIt);
      if (at < 0) continue;
      const [call] = this.#waiting.splice(at, 1);
      if (address === "/error") call.reject(new Error(why));
      else call.resolve(ended === command);
    }
  }
}
