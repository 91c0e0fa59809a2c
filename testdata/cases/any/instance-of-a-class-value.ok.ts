// preset: strict
class Plugin {
  name = "1";
}

const make: new () => { name: string } = Plugin;

export function witness(): void {
  new make().name.trim();
}
