export function token(header: string) {
  const [scheme, value] = header.split(" ");
  if (scheme !== "Bearer") return { value: undefined };
  return { value };
}

export function witness(): boolean {
  return token("Bearer").value?.trim() === "";
}
