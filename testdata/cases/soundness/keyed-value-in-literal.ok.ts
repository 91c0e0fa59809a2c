// preset: strict
interface Form { name: string; age: number }
function change<K extends keyof Form>(key: K, value: Form[K]): Partial<Form> {
  return { [key]: value };
}
export function witness() {
  change("name", "a").name?.trim();
  return false;
}
