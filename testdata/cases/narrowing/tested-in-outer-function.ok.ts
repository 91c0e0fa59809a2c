type User = { name: string | null };

function reset(user: User): void {
  void user;
}

export function show(user: User): void {
  const view: { readonly name: string | null } = user;
  const named = view.name !== null;
  const print = () => named && view.name.trim();
  reset(user);
  print();
}

export function witness(): boolean {
  show({ name: "Ada" });
  return false;
}
