// preset: strict
interface Form { name: string; age: number }
const form: Form = { name: "", age: 0 };
const setter = <K extends keyof Form>(key: K) => (value: Form[K]) => {
  form[key] = value;
};
function reset(key: keyof Form) {
  setter(key)(0); // expect: variance
}
export function witness() {
  reset("name");
  form.name.trim();
}
