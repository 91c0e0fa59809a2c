// preset: strict
class Job { run = () => {}; }
export function witness() {
  Object.assign({}, new Job()).run();
  return false;
}
