class Form {
  name = "a";
}

export function witness() {
  const form: { name: string } = new Form();
  Object.values(form).forEach((text) => text.trim());
}
