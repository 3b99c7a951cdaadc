// Files to and from the daemon, by way of a folder that the page's server lends to this tab.

import { element } from "./dom.js";

async function checked(request) {
  const response = await request;
  if (!response.ok) throw new Error(await response.text());
  return response;
}

export class Files {
  constructor(daemon, mostBytes) {
    this.daemon = daemon;
    this.mostBytes = mostBytes;
  }

  /** Gives its `path` for the daemon. Without a body it is a place for the daemon to write. */
  async put(name, body = "") {
    if (body.size > this.mostBytes) {
      const limit = `the page takes files of up to ${this.mostBytes >> 20} MB`;
      throw new Error(`${name} is too large: ${limit}; use \`mimikopi transcribe\` for it`);
    }
    const url = `/files/${this.daemon.tab}?${new URLSearchParams({ name })}`;
    return (await checked(fetch(url, { method: "POST", body }))).json();
  }

  /** It has gone already if the connection has. */
  remove(place) {
    return fetch(place.url, { method: "DELETE" }).catch(() => {});
  }

  /** Runs `work(path)` while the file is there. */
  async lend(file, work) {
    const place = await this.put(file.name, file);
    await work(place.path).finally(() => this.remove(place));
  }

  /** What `write(path)` has the daemon put there, or null if it was cancelled. */
  async fetchWritten(name, write) {
    const place = await this.put(name);
    try {
      return (await write(place.path)) ? await (await checked(fetch(place.url))).blob() : null;
    } finally {
      await this.remove(place);
    }
  }

  async download(name, write) {
    const blob = await this.fetchWritten(name, write);
    if (!blob) return;
    const href = URL.createObjectURL(blob);
    element("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  }
}
