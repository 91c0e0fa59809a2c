// preset: strict
type Outcome = { ok: true } | { ok: false; reason: string };
class Job {
  ok = true;
  fail() { this.ok = false; }
  run(): Outcome {
    this.ok = true;
    this.fail();
    return { ok: this.ok }; // expect: narrowing
  }
}
export function witness() {
  const outcome = new Job().run();
  return !outcome.ok && outcome.reason.trim() === "";
}
