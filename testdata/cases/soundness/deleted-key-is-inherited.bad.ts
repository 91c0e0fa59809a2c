class Task {
  cancel(): void {}
}

export function first(task: { cancel?: () => void }, names: string[]): number {
  delete task.cancel;
  return "cancel" in task ? names[0].length : 0; // expect: bounds
}

export function witness(): boolean {
  return first(new Task(), []) > 0;
}
