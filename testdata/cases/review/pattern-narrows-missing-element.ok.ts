// preset: strict
function first(names: string[]) {
  const [name]: [string | undefined] = [names.at(0)];
  return name?.trim();
}

export const witness = () => void first([]);
