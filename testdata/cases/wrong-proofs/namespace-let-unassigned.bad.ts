// preset: strict
namespace Settings {
  export let name: string; // expect: init
}
export function witness() { Settings.name.trim(); return false; }
