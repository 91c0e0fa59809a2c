// preset: strict
interface Form {
  name: string;
  city: string;
  age: number;
}
export function change(field: keyof Form, value: string): Partial<Form> {
  return { [field]: value }; // expect: variance
}
export function witness() {
  change("age", "3").age?.toFixed();
  return false;
}
