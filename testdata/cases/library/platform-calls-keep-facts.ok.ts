export function link(paths: string[], jobs: Promise<void>[]): string {
  if (paths.length === 0) return "";
  const url = new URL("file:///a");
  url.searchParams.set("keys", String(Reflect.ownKeys(url).length));
  void Promise.all(jobs);
  return url.toString() + paths[0].toUpperCase();
}

export function witness(): boolean {
  const paths = ["a"];
  function* jobs() {
    paths.pop();
    yield Promise.resolve();
  }
  return link(paths, [...jobs()]) === "?";
}
