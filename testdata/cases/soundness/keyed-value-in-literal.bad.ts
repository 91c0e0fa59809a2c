// preset: strict
interface Form { name: string; age: number }
function change<K extends keyof Form>(key: K, value: Form[K]): Partial<Form> {
  return { [key]: value };
}
export function witness() {
  change<keyof Form>("name", 1).name?.trim(); // expect: variance
  return false;
}
