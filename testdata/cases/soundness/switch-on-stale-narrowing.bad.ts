// preset: strict
type Job = { state: "idle" | "busy" };

export function label(job: Job, notify: () => void): string {
  if (job.state === "idle") return "";
  notify();
  let text: string;
  switch (job.state) { // expect: narrowing
    case "busy":
      text = "Busy";
  }
  return text;
}

export function witness(): boolean {
  const job: Job = { state: "busy" };
  return label(job, () => { job.state = "idle"; }) === undefined;
}
