const rows: { name: string }[] = [{ name: "a" }];

export function witness(): boolean {
  return failed;
}

const first: { name: string } | null = rows[0] ?? null;
const failed = [first].some((row: object) => Object.is(row, null));
