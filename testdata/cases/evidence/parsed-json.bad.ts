// preset: application
interface User {
  name: string;
  tags: string[];
  email?: string;
}

function read(text: string) {
  return JSON.parse(text);
}

export function greet(text: string): string {
  const user = read(text) as User; // expect: cast
  return user.name.trim();
}

export function witness(): boolean {
  return greet("{}") !== "{}";
}
