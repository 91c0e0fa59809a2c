// preset: strict
type Checks<T> = { [K in keyof T]: (value: T[K]) => boolean };

function validate<T>(object: T, checks: Checks<T>) {
  for (const key in object) checks[key]?.(object[key]);
}

interface User { name: string; email?: string }

export const witness = () => validate<User>({ name: "", email: "" }, { name: () => true });
