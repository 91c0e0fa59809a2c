export function page(params: URLSearchParams, form: FormData): string {
  if (!params.has("page") || !form.has("name")) return "";
  params.set("seen", "1");
  return params.get("page")! + String(form.get("name")!);
}

export function witness(): boolean {
  const form = new FormData();
  form.append("name", "a");
  return page(new URLSearchParams("page=1"), form) !== "1a";
}
