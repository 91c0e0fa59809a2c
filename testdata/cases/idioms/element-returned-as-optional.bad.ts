export function token(header: string) {
  const [scheme, value] = header.split(" "); // expect: bounds
  if (scheme !== "Bearer") return { value: "" };
  return { value };
}

export function witness(): boolean {
  return token("Bearer").value.trim() === "";
}
