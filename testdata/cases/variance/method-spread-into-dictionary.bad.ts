// preset: strict
function run(table: Partial<Record<string, () => string>>): void {
  const { label } = table;
  label?.();
}

const commands = {
  name: () => "a",
  label() {
    return this.name();
  },
};

export function witness(): void {
  run({ ...commands }); // expect: variance
}
