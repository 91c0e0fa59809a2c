// preset: strict
function run<F extends (...args: never[]) => void>(task: F) {
  task(); // expect: any
}
export function witness() {
  run((text: string) => text.trim());
}
