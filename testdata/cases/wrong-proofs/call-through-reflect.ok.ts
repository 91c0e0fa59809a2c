// preset: strict
const trim = (text: string) => text.trim();
function apply(f: (text: string) => string) {
  Reflect.apply(f, undefined, ["a"]);
}
export function witness() { apply(trim); return false; }
