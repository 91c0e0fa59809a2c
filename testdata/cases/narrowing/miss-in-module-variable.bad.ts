const rows: { name: string }[] = [];

export function witness(): boolean {
  return failed;
}

const first: { name: string } | null = rows[0] ?? null; // expect: bounds
const failed = [first].some((row: object) => Object.is(row, null));
