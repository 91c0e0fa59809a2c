// preset: strict
class Job { run() {} }
export function witness() {
  Object.assign({}, new Job()).run(); // expect: variance
  return false;
}
