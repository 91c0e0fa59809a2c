// preset: strict
class Plugin {
  name = JSON.parse("1");
}

const make: new () => { name: string } = Plugin; // expect: any

export function witness(): void {
  new make().name.trim();
}
