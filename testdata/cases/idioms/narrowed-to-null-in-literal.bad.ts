class Period {
  constructor({ start = null }: { start?: null }) {
    if (start !== null && start !== undefined) throw new Error("not a date");
  }
}

export function parse(scan: (found: (date: Date) => void) => void): Period {
  let start: Date | null = null;
  scan((date) => (start = date));
  let period;
  period = [new Period({ start })]; // expect: narrowing
  return period[0];
}

export function witness(): boolean {
  return !parse((found) => found(new Date()));
}
