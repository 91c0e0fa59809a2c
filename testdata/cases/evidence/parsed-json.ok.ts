// preset: application
interface User {
  name: string;
}

// A copy is no input.
export function greet(text: string): string {
  const user = JSON.parse(JSON.stringify({ name: text })) as User;
  return user.name.trim();
}

export function witness(): boolean {
  return greet("{}") !== "{}";
}
