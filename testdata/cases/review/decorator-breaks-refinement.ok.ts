// preset: strict
import type { nat } from "rsc-verify";
function cached<R>(method: () => R, _: ClassMethodDecoratorContext) { return method; }
class Sizes {
  @cached
  first(): nat { return 1; }
}
export function witness() { return new Sizes().first() < 0; }
