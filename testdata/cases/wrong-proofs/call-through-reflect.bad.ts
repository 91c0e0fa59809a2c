// preset: strict
const trim = (text: string) => text.trim();
function apply(f: Function) {
  Reflect.apply(f, undefined, [1]); // expect: any
}
export function witness() { apply(trim); return false; }
