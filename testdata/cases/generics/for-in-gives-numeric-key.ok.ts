// preset: strict
function keys<T extends object>(object: T) {
  const found: (keyof T)[] = [];
  for (const key in object) found.push(key);
  return found;
}

export const witness = () => keys({ ok: true }).forEach((key) => key.trim());
