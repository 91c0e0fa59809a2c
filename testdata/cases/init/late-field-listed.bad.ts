class Form {
  name!: string;
}

export function witness() {
  const form: { name: string } = new Form();
  Object.values(form).forEach((text) => text.trim()); // expect: init
}
