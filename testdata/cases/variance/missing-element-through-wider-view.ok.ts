// preset: strict
function assign(draft: { owner: string | null }, users: string[]): void {
  if (users.length > 0) draft.owner = users[0] ?? null;
}

export function witness(): void {
  const task = { owner: "ann" };
  assign(task, []);
  task.owner.trim();
}
