class Task {
  cancel(): void {}
}

export function first(task: { cancel?: () => void }, names: string[]): number {
  delete task.cancel;
  return "cancel" in task && names.length > 0 ? names[0].length : 0;
}

export function witness(): boolean {
  return first(new Task(), []) > 0;
}
