export function owner(input: HTMLInputElement, state: { form: HTMLFormElement | null }): HTMLFormElement | undefined {
  if (input.form === null || state.form === null) return undefined;
  input.removeAttribute("form");
  return input.form!; // expect: nonnull
}

export function witness(): boolean {
  document.body.innerHTML = '<form id="f"></form><input form="f">';
  const input = document.querySelector("input")!;
  return owner(input, { form: input.form }) === null;
}
