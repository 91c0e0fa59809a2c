// preset: strict
function copy<T extends object>(_: TemplateStringsArray, value: T): T {
  return { ...value };
}

export function witness() {
  copy`${{ getTime: () => 1 }}`.getTime();
}
