// preset: strict
function run(table: Partial<Record<string, () => string>>): void {
  table.label?.();
}

const commands = {
  name: () => "a",
  label() {
    return this.name();
  },
};

export function witness(): void {
  run({ ...commands });
}
