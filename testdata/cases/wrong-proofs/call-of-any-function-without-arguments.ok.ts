// preset: strict
function run<F extends () => void>(task: F) {
  task();
}
export function witness() {
  run((text = "") => text.trim());
}
