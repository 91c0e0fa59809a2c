// preset: strict
export function label(job: { state: "idle" | "busy" }, notify: () => void): "busy!" | "" {
  if (job.state === "idle") return "";
  notify();
  return `${job.state}!`; // expect: narrowing
}

export function witness(): boolean {
  const job: { state: "idle" | "busy" } = { state: "busy" };
  return label(job, () => { job.state = "idle"; }).startsWith("idle");
}
