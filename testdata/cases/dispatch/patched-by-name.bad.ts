const names: string[] = [];
const state = { muted: false, push: (): number => 0 };

function ignore(): number {
  return 0;
}

export function mute(): void {
  names.push = ignore;
}

export function added(name: string): string {
  names.push(name);
  return names[0]; // expect: bounds
}

export function witness(): boolean {
  mute();
  return added("a") === undefined;
}
