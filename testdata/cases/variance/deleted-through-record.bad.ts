// preset: strict
function forget(record: Record<string, string>, key: string): void {
  delete record[key];
}

export function host(address: { host: string; port: string }, key: string): string {
  forget(address, key); // expect: variance
  return address.host.trim();
}

export function witness(): boolean {
  return host({ host: "a", port: "1" }, "host") !== "a";
}
