// preset: strict
interface Toggle { on: boolean | null }

function isToggle(value: unknown): value is Toggle {
  return typeof value === "object" && value !== null && "on" in value && typeof value.on === "boolean";
}

export function witness(): boolean {
  const value: unknown = { on: false };
  return isToggle(value) && ![true, false, null].includes(value.on);
}
