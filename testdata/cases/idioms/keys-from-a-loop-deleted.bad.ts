interface Task { id: string }

export function order(tasks: Task[], visit: () => void): number[] {
  const position = new Map<string, number>();
  for (let i = 0; i < tasks.length; i++) {
    if (i > 0) position.delete("a");
    if (!position.has(tasks[i].id)) position.set(tasks[i].id, i);
  }
  return tasks.map((task) => position.get(task.id)!); // expect: nonnull
}

export function witness(): boolean {
  const tasks = [{ id: "a" }, { id: "b" }];
  return order(tasks, () => tasks.push({ id: "c" })).some((place) => place === undefined);
}
