type Brand<Name extends string> = { [Key in `~brand~${Name}`]: Name };
type Scene = Map<string, number> & Brand<"Scene">;

export function copy(shapes: Map<string, number>): number {
  const scene = new Map(shapes) as Scene; // expect: cast
  return scene["~brand~Scene"].length;
}

export function witness(): boolean {
  return copy(new Map()) > 0;
}
