enum Status { Open = "open", Done = "done" }

export function parse(name: string): Status {
  const status = Status[name as keyof typeof Status];
  return status ? status : Status.Open;
}

export function witness(): boolean {
  return parse("Lost") === undefined;
}
