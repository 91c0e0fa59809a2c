let settings: { host: string };

function load(): void {
  settings = { host: "a" };
}

function host(): string {
  return settings.host; // expect: init
}

export function main(fresh: boolean): string {
  if (fresh) load();
  return host();
}

export function witness(): boolean {
  return main(false) !== "a";
}
