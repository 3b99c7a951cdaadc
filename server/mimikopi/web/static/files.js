// Files to and from the daemon, by way of a folder that the page's server lends to this tab.

import { element } from "./dom.js";

async function checked(request) {
  const response = await request;
  if (!response.ok) throw new Error(await response.text());
  return response;
}

export function save(blob, name) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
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
    this.daemon.check();
    const url = `/files/${this.daemon.tab}?${new URLSearchParams({ name })}`;
    return (await checked(fetch(url, { method: "POST", body }))).json();
  }

  /** It has gone already if the connection has. */
  remove(place) {
    return fetch(place.url, { method: "DELETE" }).catch(() => {});
  }

  /** Itself, or as `envelope` or `wav`. */
  async fetch(place, form) {
    return (await checked(fetch(form ? `${place.url}/${form}` : place.url))).blob();
  }

  /** Runs `work(path, place)` while the file is there. An error calls it by its own name. */
  async lend(file, work) {
    const place = await this.put(file.name, file);
    try {
      return await work(place.path, place);
    } catch (error) {
      throw new Error(error.message.replaceAll(place.path, () => file.name));
    } finally {
      await this.remove(place);
    }
  }

  /** What `write(path)` has the daemon put there, or null if it was cancelled. */
  async fetchWritten(name, write) {
    const place = await this.put(name);
    try {
      return (await write(place.path)) ? await this.fetch(place) : null;
    } finally {
      await this.remove(place);
    }
  }

  async download(name, write) {
    save(await this.fetchWritten(name, write), name);
  }
}
