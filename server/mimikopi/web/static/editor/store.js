// Keeps takes in the browser, each edit as it is made.
//
// `takes` has a small record for each: its title, how many edits are done, and how it was shown.
// `contents` has its JSON as it was heard, the recording and its envelope. `edits` has the rest.

const VERSION = 1;
const STORES = ["takes", "contents", "edits"];
// A take with edits stays until it is deleted.
const UNEDITED_KEPT = 6;
// A tab that is reloaded lets go of its take within this time.
const LOCK_WAIT_MS = 4000;

const answer = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
const editsOf = (id, first = 0) => IDBKeyRange.bound([id, first], [id, Infinity]);

let database;

async function transaction(mode) {
  if (!database) {
    const request = indexedDB.open("mimikopi", VERSION);
    request.onupgradeneeded = () => STORES.map((name) => request.result.createObjectStore(name));
    database = await answer(request);
  }
  const made = database.transaction(STORES, mode);
  return [made, Object.fromEntries(STORES.map((name) => [name, made.objectStore(name)]))];
}

async function write(work) {
  const [made, stores] = await transaction("readwrite");
  work(stores);
  // At once, or a reload in the same moment would abort it.
  made.commit();
  await new Promise((resolve, reject) => {
    made.oncomplete = resolve;
    made.onabort = () => reject(made.error);
  });
}

/** The newest first. */
export async function keptTakes() {
  const [, { takes }] = await transaction("readonly");
  return (await answer(takes.getAll())).sort((a, b) => b.changedMs - a.changedMs);
}

export async function loadTake(id) {
  const [, stores] = await transaction("readonly");
  const requests = [
    stores.takes.get(id),
    stores.contents.get(id),
    stores.edits.getAll(editsOf(id)),
  ];
  const [record, contents, edits] = await Promise.all(requests.map(answer));
  if (!record) throw new Error("This browser no longer has that take.");
  return { record, contents, edits };
}

export function keepContents(record, value) {
  return write(({ takes, contents }) => {
    takes.put(record, record.id);
    contents.put(value, record.id);
  });
}

/** The edits from `first` on replace what was kept from there. */
export function keepEdits(record, all, first) {
  return write(({ takes, edits }) => {
    takes.put(record, record.id);
    edits.delete(editsOf(record.id, first));
    for (let at = first; at < all.length; at++) edits.put(all[at], [record.id, at]);
  });
}

/** Makes this tab the only one with that take, until it calls what this gives. */
export function holdTake(id, isNew = false) {
  return new Promise((resolve, reject) => {
    const hold = () => new Promise((release) => resolve(release));
    navigator.locks
      .request(id, isNew ? {} : { signal: AbortSignal.timeout(LOCK_WAIT_MS) }, hold)
      .catch(() => reject(new Error("That take is open in another tab.")));
  });
}

export async function deleteTake(id) {
  const release = await holdTake(id);
  await write(({ takes, contents, edits }) => {
    takes.delete(id);
    contents.delete(id);
    edits.delete(editsOf(id));
  }).finally(release);
}

export async function deleteOldUnedited() {
  const open = (await navigator.locks.query()).held.map((lock) => lock.name);
  const spare = (await keptTakes()).filter(({ id, isEdited }) => !isEdited && !open.includes(id));
  for (const { id } of spare.slice(UNEDITED_KEPT)) await deleteTake(id);
}
