// preset: strict
interface Maker { make(size: number): string }
namespace Sizes {
  export function make(size: number) {
    return String(size);
  }
  export namespace make {
    export const unit = "px";
  }
}

export const maker: Maker = Sizes;
export const scope: { setTimeout(run: () => void): unknown } = globalThis;

export const witness = () => void maker.make(1);
