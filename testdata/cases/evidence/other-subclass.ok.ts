// preset: application
abstract class Part {
  readonly id = 0;
}
class Solid extends Part {
  readonly shape = { volume: 1 };
}
class Label extends Solid {}

export function volumes(parts: Part[]): number[] {
  return parts.map((part) => (part as Solid).shape.volume);
}

export function witness(): boolean {
  return volumes([new Label()]).length !== 1;
}
