// preset: strict
import type { nat } from "rsc-verify";
function cached(_method: () => number, _: ClassMethodDecoratorContext) { return () => -1; }
class Sizes {
  @cached // expect: refinement
  first(): nat { return 1; }
}
export function witness() { return new Sizes().first() < 0; }
