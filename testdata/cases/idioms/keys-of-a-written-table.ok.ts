const VERSIONS: { files: number; state: number; draft?: number } = { files: 0, state: 0 };
const STEPS = { up: (n: number) => n + 1, down: (n: number) => n - 1 };

export function bump(name: "files" | "state", step: keyof typeof STEPS): void {
  VERSIONS[name] = STEPS[step](VERSIONS[name] ?? 0);
}

export function steps(): (keyof typeof STEPS)[] {
  return Object.keys(STEPS) as (keyof typeof STEPS)[];
}

export function stores(): ("files" | "state")[] {
  return Object.keys(VERSIONS) as ("files" | "state")[];
}

export function witness(): boolean {
  bump("state", "up");
  return stores().length !== 2;
}
