// preset: strict
function first(names: string[]) {
  const [name]: [string | undefined] = [names[0]]; // expect: bounds
  return name.trim();
}

export const witness = () => void first([]);
