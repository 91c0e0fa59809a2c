// preset: strict
class Tabs {
  private at = 0;
  label() { return ["a", "b"][this.at].trim(); }
}
function run() {
  Tabs.prototype.label.call({ at: 7 }); // expect: variance
}
export function witness() {
  return run();
}
