// preset: strict
interface Settings { theme?: string; name: string }
function without(settings: Settings, key: keyof Settings): Settings {
  const copy = { ...settings };
  delete copy[key]; // expect: variance
  return copy;
}
export function witness() { return without({ name: "" }, "name").name.trim() === "a"; }
