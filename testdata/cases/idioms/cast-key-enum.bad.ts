enum Status { Open = "open", Done = "done" }

export function parse(name: string): Status {
  const status = Status[name as keyof typeof Status]; // expect: cast
  return status ? Status.Open : status;
}

export function witness(): boolean {
  return parse("Lost") === undefined;
}
