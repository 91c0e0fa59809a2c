// preset: strict
type Outcome = { ok: true } | { ok: false; reason?: string };
class Job {
  ok = true;
  fail() { this.ok = false; }
  run(): Outcome {
    this.ok = true;
    
    return { ok: this.ok };
  }
}
export function witness() {
  const outcome = new Job().run();
  return !outcome.ok && outcome.reason?.trim() === "";
}
