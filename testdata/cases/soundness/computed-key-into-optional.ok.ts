// preset: strict
interface Form {
  name: string;
  city: string;
  age: number;
}
export function change(field: "name" | "city", value: string): Partial<Form> {
  return { [field]: value };
}
export function witness() {
  change("city", "3").age?.toFixed();
  return false;
}
