// Writes that tsc does not hold to the object's type.
interface User { name: string; age: number; nick?: string }
interface Account { owner: User; tags: string[] }
declare const user: User, other: User, account: Account, users: User[];
declare const patch: Partial<User>, loose: Record<string, unknown>, json: any, key: keyof User, text: string;

export function assigned() {
  Object.assign(user, other);
  Object.assign(user, { age: 1 }, { nick: undefined });
  Object.assign(user, { extra: true });
  Object.assign({}, user, { age: 2 });
  Object.assign(loose, user);
  Object.assign(user, patch); // expect: variance
  Object.assign(user, { age: "old" }); // expect: variance
  Object.assign(user, other, patch); // expect: variance
  Object.assign(user, ...[patch]); // expect: variance
  Object.assign(user, loose); // expect: variance
  Object.assign(user, json); // expect: variance
  Object.assign(account.owner, text ? other : patch); // expect: variance
  Object.assign(account.tags, [1]); // expect: variance
  Object.assign(account.tags, ["a"]);
  const { assign } = Object;
  assign(user, patch); // expect: variance
  Object.assign.call(null, user, patch); // expect: variance
}
export class Settings {
  size = 1;
  constructor(given: Partial<Settings>, whole: { size: number }) {
    Object.assign(this, whole);
    Object.assign(this, given); // expect: variance
  }
}
export function defined() {
  Object.defineProperty(user, "name", { value: "a" });
  Object.defineProperty(user, "name", { enumerable: false });
  Object.defineProperty(user, "name", { get: () => "a" });
  Object.defineProperty(user, "hidden", { value: 1 });
  Object.defineProperty(user, "name", { value: 1 }); // expect: variance
  Object.defineProperty(user, "name", { get: () => undefined }); // expect: variance
  Object.defineProperty(user, text, { value: 1 }); // expect: variance
  Object.defineProperties(user, { age: { value: 1 }, name: { value: "a" } });
  Object.defineProperties(user, { name: { value: null } }); // expect: variance
  Reflect.defineProperty(user, "age", { value: "a" }); // expect: variance
  Reflect.set(user, "age", 1);
  Reflect.set(user, "age", "old"); // expect: variance
  Reflect.set(user, key, 1); // expect: variance
  Reflect.set(account.tags, 0, null); // expect: variance
  Reflect.deleteProperty(user, "nick");
  Reflect.deleteProperty(user, "name"); // expect: variance
  Array.prototype.push.call(account.tags, "a");
  Array.prototype.push.apply(account.tags, ["a"]);
  Array.prototype.push.call(account.tags, 1); // expect: variance
}

function redact(value: object) { if ("password" in value) value.password = undefined; }
function rename(value: object) { if ("name" in value) value.name = undefined; }
async function renameLater(value: unknown) { await null; if (typeof value === "object" && value && "name" in value) value.name = null; }
function empty(value: unknown) { if (Array.isArray(value)) value.push(null); }
function truncate(value: unknown) { if (Array.isArray(value)) value.length = 0; }
function clear(record: Record<string, unknown>) { for (const name in record) record[name] = null; }
function drop(record: Record<string, string>, name: string) { delete record[name]; }
function set(target: any, name: string, value: unknown) { target[name] = value; }
function define(target: object, name: string, value: unknown) { Object.defineProperty(target, name, { value }); }
function inner(value: any) { value.owner.name = 0; }
function everywhere(value: any) { for (const name in value) { if (typeof value[name] === "object") everywhere(value[name]); else value[name] = 0; } }
function show(value: unknown): string { return typeof value === "object" && value ? Object.values(value).map(show).join() : String(value); }
function clone(value: any): any { const copy: any = {}; for (const name in value) copy[name] = clone(value[name]); return copy; }
function generic<T extends object>(value: T) { if ("name" in value) value.name = undefined; }
function all(values: unknown[]) { for (const value of values) rename(value as object); }
function visit(value: object, visitor: (value: object) => void) { visitor(value); }
const tools = { rename(value: object) { rename(value); }, show: (value: object) => show(value) };
export function erased(point: { x: string; y: string }, pair: [string, string]) {
  redact(user);
  rename({ ...user });
  show(account);
  clone(account);
  tools.show(user);
  truncate(account.tags);
  set(user, "name", "a");
  set(user, "cache", 1);
  define(user, "age", 1);
  define(user, "age", ""); // expect: variance
  (user as any).cache = 1;
  (user as any).age = 1;
  rename(user); // expect: variance
  void renameLater(user); // expect: variance
  empty(account.tags); // expect: variance
  truncate(pair); // expect: variance
  clear(point); // expect: variance
  drop(point, "x"); // expect: variance
  set(user, "name", 1); // expect: variance
  set(user, text, "a"); // expect: variance
  inner(account); // expect: variance
  everywhere(account); // expect: variance
  generic(user); // expect: variance
  all(users); // expect: variance
  all([user]); // expect: variance
  visit(user, show);
  visit(user, rename); // expect: variance
  tools.rename(user); // expect: variance
  users.forEach(rename); // expect: variance
  (user as any).age = "old"; // expect: variance
  (user as any).age = json; // expect: variance
  delete (user as any).age; // expect: variance
  delete (user as Partial<User>).age; // expect: variance
  (account.tags as any).push(1); // expect: variance
  const seen: unknown = user; // expect: variance
  if (seen instanceof Object && "age" in seen) seen.age = "";
}

function put<T, K extends keyof T>(target: T, name: K, value: T[K]) { target[name] = value; }
function putAny<T>(target: T, name: keyof T, value: T[keyof T]) { target[name] = value; }
function putUser<K extends keyof User>(target: User, name: K, value: User[K]) { target[name] = value; }
function copy<T>(target: T, source: T, name: keyof T) { target[name] = source[name]; }
function merge<T extends object, U>(target: T, source: U) { Object.assign(target, source); }
export function update<T extends object>(target: T, changes: Partial<T>, whole: T) {
  Object.assign(target, whole);
  Object.assign(target, changes); // expect: variance
}
class Store<T> {
  constructor(private state: T) {}
  set<K extends keyof T>(name: K, value: T[K]) { this.state[name] = value; }
}
export function keyed(store: Store<User>) {
  put(user, "age", 1);
  put(user, key, other[key]);
  putUser(user, "age", 1);
  putUser(user, key, other[key]);
  copy(user, other, key);
  merge(user, { age: 1 });
  store.set("age", 1);
  put(user, key, 1); // expect: variance
  putAny(user, "name", 1); // expect: variance
  putUser(user, key, 1); // expect: variance
  merge(user, { age: "" }); // expect: variance
  store.set(key, 1); // expect: variance
}

function shorten(xs: string[]) { xs.pop(); }
function extend(xs: string[]) { xs.push(""); }
function reorder<T>(xs: T[]) { xs.reverse(); }
function overwrite(xs: string[]) { xs[0] = ""; }
export function tuples(pair: [string, string], some: [string, ...string[]], mixed: [string, number], rows: [string, string][]) {
  overwrite(pair);
  reorder(pair);
  extend(some);
  shorten([...pair]);
  shorten(pair); // expect: variance
  shorten(some); // expect: variance
  extend(pair); // expect: variance
  reorder(mixed); // expect: variance
  rows.forEach(shorten); // expect: variance
  const list: string[] = some; // expect: variance
  list.length = 0;
  const table: string[][] = rows; // expect: variance
  table[0].splice(0, 1);
}
