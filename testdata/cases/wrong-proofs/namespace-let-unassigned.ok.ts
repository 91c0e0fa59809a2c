// preset: strict
namespace Settings {
  export let name: string = "a";
}
export function witness() { Settings.name.trim(); return false; }
