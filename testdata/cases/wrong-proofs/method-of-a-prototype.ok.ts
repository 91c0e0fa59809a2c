// preset: strict
class Tabs {
  private at = 0;
  label() { return ["a", "b"][this.at].trim(); }
}
function run() {
  Tabs.prototype.label.call(new Tabs());
}
export function witness() {
  return run();
}
