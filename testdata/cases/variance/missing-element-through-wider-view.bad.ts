// preset: strict
function assign(draft: { owner: string | null }, users: string[]): void {
  draft.owner = users[0] ?? null;
}

export function witness(): void {
  const task = { owner: "ann" };
  assign(task, []); // expect: variance
  task.owner.trim();
}
