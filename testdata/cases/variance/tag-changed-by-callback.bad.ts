// preset: strict
type Light = { kind: "on" } | { kind: "off" };

function lit(light: Light, wait: () => void): "on" | undefined {
  if (light.kind !== "on") return undefined;
  wait();
  return light.kind;
}

export function check(light: { kind: "on" | "off" }, wait: () => void): "on" | undefined {
  return lit(light, wait); // expect: variance
}

export function witness(): boolean {
  const light: { kind: "on" | "off" } = { kind: "on" };
  return check(light, () => void (light.kind = "off")) !== "on";
}
