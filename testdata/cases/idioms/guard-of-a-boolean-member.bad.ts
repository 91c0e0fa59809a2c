// preset: strict
interface Toggle { on: true | null }

function isToggle(value: unknown): value is Toggle {
  return typeof value === "object" && value !== null && "on" in value && typeof value.on === "boolean"; // expect: guard
}

export function witness(): boolean {
  const value: unknown = { on: false };
  return isToggle(value) && ![true, null].includes(value.on);
}
