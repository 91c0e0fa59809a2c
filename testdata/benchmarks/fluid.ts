// Smoke in a closed box: an incompressible fluid on a flat grid with a border of one cell.
import type { Refined, int, natLT, pos } from "rsc-verify";

type Layer<w, h> = Refined<Float64Array, "len(v) === (w + 2) * (h + 2)">;

/** Which component of the velocity a layer holds, and so which walls reflect it. */
enum Axis {
  None,
  X,
  Y,
}

export interface Settings {
  step: number;
  viscosity: number;
  diffusion: number;
  swirl: number;
  buoyancy: number;
  iterations: number;
}

const DEFAULTS: Readonly<Settings> = {
  step: 0.1,
  viscosity: 0.01,
  diffusion: 0.02,
  swirl: 0.3,
  buoyancy: 0.05,
  iterations: 20,
};

function withDefaults(settings: Partial<Settings>): Settings {
  return {
    step: settings.step ?? DEFAULTS.step,
    viscosity: settings.viscosity ?? DEFAULTS.viscosity,
    diffusion: settings.diffusion ?? DEFAULTS.diffusion,
    swirl: settings.swirl ?? DEFAULTS.swirl,
    buoyancy: settings.buoyancy ?? DEFAULTS.buoyancy,
    iterations: settings.iterations ?? DEFAULTS.iterations,
  };
}

const SHADES = " .:-=+*#%@";

/** NaN goes to `low`. */
function confine(value: number, low: number, high: number): number {
  if (value > high) return high;
  return value >= low ? value : low;
}

function addScaled(target: Float64Array, source: Float64Array, scale: number): void {
  for (let i = 0; i < target.length; i++) {
    target[i] += scale * source[i];
  }
}

export class Fluid {
  readonly width: pos;
  readonly height: pos;
  private readonly settings: Settings;
  private smoke: Layer<this["width"], this["height"]>;
  private u: Layer<this["width"], this["height"]>;
  private v: Layer<this["width"], this["height"]>;
  private smokeBefore: Layer<this["width"], this["height"]>;
  private uBefore: Layer<this["width"], this["height"]>;
  private vBefore: Layer<this["width"], this["height"]>;
  private curl: Layer<this["width"], this["height"]>;

  constructor(width: pos, height: pos = width, settings: Partial<Settings> = {}) {
    const size = (width + 2) * (height + 2);
    this.width = width;
    this.height = height;
    this.settings = withDefaults(settings);
    this.smoke = new Float64Array(size);
    this.u = new Float64Array(size);
    this.v = new Float64Array(size);
    this.smokeBefore = new Float64Array(size);
    this.uBefore = new Float64Array(size);
    this.vBefore = new Float64Array(size);
    this.curl = new Float64Array(size);
  }

  smokeAt(x: natLT<this["width"]>, y: natLT<this["height"]>): number {
    return this.smoke[(y + 1) * (this.width + 2) + x + 1];
  }

  velocityAt(x: natLT<this["width"]>, y: natLT<this["height"]>): [number, number] {
    const at = (y + 1) * (this.width + 2) + x + 1;
    return [this.u[at], this.v[at]];
  }

  /** Queues a force for the next step. A point outside the box is ignored. */
  stir(x: int, y: int, du: number, dv: number): void {
    if (x < 0 || x >= this.width) return;
    if (y < 0 || y >= this.height) return;
    const at = (y + 1) * (this.width + 2) + x + 1;
    this.uBefore[at] += du;
    this.vBefore[at] += dv;
  }

  /** Queues a disc of smoke for the next step, clipped to the box. */
  puff(centerX: int, centerY: int, radius: int = 1, amount = 10): void {
    const stride = this.width + 2;
    const top = Math.max(centerY - radius, 0);
    const bottom = Math.min(centerY + radius, this.height - 1);
    for (let y = top; y <= bottom; y++) {
      for (let x = centerX - radius; x <= centerX + radius; x++) {
        if (x < 0) continue;
        if (x >= this.width) break;
        const distance = Math.hypot(x - centerX, y - centerY);
        if (distance > radius) continue;
        this.smokeBefore[(y + 1) * stride + x + 1] += amount / (1 + distance);
      }
    }
  }

  advance(): void {
    this.addBuoyancy();
    this.addSwirl();
    this.moveVelocity();
    this.moveSmoke();
    this.uBefore.fill(0);
    this.vBefore.fill(0);
    this.smokeBefore.fill(0);
  }

  totalSmoke(): number {
    const { width, height, smoke } = this;
    let total = 0;
    for (let y = 1; y <= height; y++) {
      for (let x = 1; x <= width; x++) {
        total += smoke[y * (width + 2) + x];
      }
    }
    return total;
  }

  /** The mean row of the smoke, counted from the top. */
  smokeDepth(): number {
    const { width, height, smoke } = this;
    let moment = 0;
    let total = 0;
    for (let y = 0; y < height; y++) {
      const first = (y + 1) * (width + 2) + 1;
      for (let at = first; at < first + width; at++) {
        moment += y * smoke[at];
        total += smoke[at];
      }
    }
    return moment / total;
  }

  energy(): number {
    const { u, v } = this;
    let sum = 0;
    for (let i = 0; i < u.length; i++) {
      sum += u[i] * u[i] + v[i] * v[i];
    }
    return sum / 2;
  }

  largestDivergence(): number {
    const { width, height, u, v } = this;
    const stride = width + 2;
    let largest = 0;
    for (let y = 1; y <= height; y++) {
      for (let x = 1; x <= width; x++) {
        const at = y * stride + x;
        const outflow = u[at + 1] - u[at - 1] + v[at + stride] - v[at - stride];
        largest = Math.max(largest, Math.abs(outflow) / 2);
      }
    }
    return largest;
  }

  /** The fastest flow along any wall. */
  wallSpeed(): number {
    const { width, height, u, v } = this;
    const stride = width + 2;
    let fastest = 0;
    for (let x = 1; x <= width; x++) {
      fastest = Math.max(fastest, Math.abs(u[stride + x]), Math.abs(u[height * stride + x]));
    }
    for (let y = 1; y <= height; y++) {
      fastest = Math.max(fastest, Math.abs(v[y * stride + 1]), Math.abs(v[y * stride + width]));
    }
    return fastest;
  }

  /** Copies the smoke out without its border. */
  snapshot(): Float32Array {
    const { width, height, smoke } = this;
    const picture = new Float32Array(width * height);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        picture[y * width + x] = smoke[(y + 1) * (width + 2) + x + 1];
      }
    }
    return picture;
  }

  draw(brightness = 10): string[] {
    const rows: string[] = [];
    for (let y = 0; y < this.height; y++) {
      let row = "";
      for (let x = 0; x < this.width; x++) {
        const level = confine(this.smokeAt(x, y) * brightness, 0, SHADES.length - 1);
        row += SHADES[Math.floor(level)];
      }
      rows.push(row);
    }
    return rows;
  }

  private addBuoyancy(): void {
    const { smoke, vBefore } = this;
    const lift = this.settings.buoyancy;
    for (let i = smoke.length - 1; i >= 0; i--) {
      vBefore[i] -= lift * smoke[i];
    }
  }

  /** Gives back the small eddies that a coarse grid damps. */
  private addSwirl(): void {
    const { width, height, u, v, curl } = this;
    const stride = width + 2;
    for (let y = 1; y <= height; y++) {
      for (let x = 1; x <= width; x++) {
        const at = y * stride + x;
        curl[at] = (v[at + 1] - v[at - 1] - u[at + stride] + u[at - stride]) / 2;
      }
    }
    for (let y = 2; y < height; y++) {
      for (let x = 2; x < width; x++) {
        const at = y * stride + x;
        const towardX = Math.abs(curl[at + 1]) - Math.abs(curl[at - 1]);
        const towardY = Math.abs(curl[at + stride]) - Math.abs(curl[at - stride]);
        const scale = this.settings.swirl / (Math.hypot(towardX, towardY) + 1e-6);
        this.uBefore[at] += scale * towardY * curl[at];
        this.vBefore[at] -= scale * towardX * curl[at];
      }
    }
  }

  private moveVelocity(): void {
    const { u, v, uBefore, vBefore } = this;
    const { step, viscosity } = this.settings;
    addScaled(u, uBefore, step);
    addScaled(v, vBefore, step);
    this.diffusePair(uBefore, u, vBefore, v, viscosity * step);
    this.project(uBefore, vBefore, u, v);
    this.advect(Axis.X, u, uBefore, uBefore, vBefore);
    this.advect(Axis.Y, v, vBefore, uBefore, vBefore);
    this.project(u, v, uBefore, vBefore);
  }

  private moveSmoke(): void {
    const { step, diffusion } = this.settings;
    const rate = diffusion * step;
    addScaled(this.smoke, this.smokeBefore, step);
    this.relax(Axis.None, this.smokeBefore, this.smoke, rate, 1 + 4 * rate);
    this.advect(Axis.None, this.smoke, this.smokeBefore, this.u, this.v);
  }

  private reflect(axis: Axis, layer: Layer<this["width"], this["height"]>): void {
    const { width, height } = this;
    const stride = width + 2;
    const lastRow = (height + 1) * stride;
    const signX = axis === Axis.X ? -1 : 1;
    const signY = axis === Axis.Y ? -1 : 1;
    for (let x = 1; x <= width; x++) {
      layer[x] = signY * layer[stride + x];
      layer[lastRow + x] = signY * layer[height * stride + x];
    }
    for (let y = 1; y <= height; y++) {
      const row = y * stride;
      layer[row] = signX * layer[row + 1];
      layer[row + width + 1] = signX * layer[row + width];
    }
    layer[0] = (layer[1] + layer[stride]) / 2;
    layer[width + 1] = (layer[width] + layer[stride + width + 1]) / 2;
    layer[lastRow] = (layer[lastRow + 1] + layer[lastRow - stride]) / 2;
    layer[layer.length - 1] = (layer[lastRow + width] + layer[lastRow - 1]) / 2;
  }

  /** Solves `divisor * out - weight * (sum of out's neighbours) = known` by Gauss-Seidel sweeps. */
  private relax(
    axis: Axis,
    out: Layer<this["width"], this["height"]>,
    known: Layer<this["width"], this["height"]>,
    weight: number,
    divisor: number,
  ): void {
    const { width, height } = this;
    const stride = width + 2;
    for (let sweep = 0; sweep < this.settings.iterations; sweep++) {
      let change = 0;
      for (let y = 1; y <= height; y++) {
        let above = (y - 1) * stride;
        let at = y * stride;
        let below = (y + 1) * stride;
        let left = out[at];
        for (let x = 1; x <= width; x++) {
          at++;
          const around = left + out[at + 1] + out[++above] + out[++below];
          left = (known[at] + weight * around) / divisor;
          change += Math.abs(left - out[at]);
          out[at] = left;
        }
      }
      this.reflect(axis, out);
      if (change < 1e-9) break;
    }
  }

  private diffusePair(
    u: Layer<this["width"], this["height"]>,
    u0: Layer<this["width"], this["height"]>,
    v: Layer<this["width"], this["height"]>,
    v0: Layer<this["width"], this["height"]>,
    rate: number,
  ): void {
    if (rate === 0) {
      for (let i = 0; i < u.length; i++) {
        u[i] = u0[i];
        v[i] = v0[i];
      }
      return;
    }
    const stride = this.width + 2;
    const scale = 1 / (1 + 4 * rate);
    for (let sweep = 0; sweep < this.settings.iterations; sweep++) {
      for (let y = 1; y <= this.height; y++) {
        for (let x = 1; x <= this.width; x++) {
          const at = x + stride * y;
          u[at] = scale * (u0[at] + rate * (u[at - 1] + u[at + 1] + u[at - stride] + u[at + stride]));
          v[at] = scale * (v0[at] + rate * (v[at - 1] + v[at + 1] + v[at - stride] + v[at + stride]));
        }
      }
      this.reflect(Axis.X, u);
      this.reflect(Axis.Y, v);
    }
  }

  /** Traces each cell back along the flow, and blends the four cells around where it came from. */
  private advect(
    axis: Axis,
    out: Layer<this["width"], this["height"]>,
    from: Layer<this["width"], this["height"]>,
    u: Layer<this["width"], this["height"]>,
    v: Layer<this["width"], this["height"]>,
  ): void {
    const { width, height } = this;
    const stride = width + 2;
    const { step } = this.settings;
    for (let y = 1; y <= height; y++) {
      let at = y * stride + 1;
      for (let x = 1; x <= width; x++, at++) {
        const sourceX = confine(x - step * u[at], 1, width);
        const sourceY = confine(y - step * v[at], 1, height);
        const column = Math.floor(sourceX);
        const row = Math.floor(sourceY);
        const right = sourceX - column;
        const down = sourceY - row;
        const upper = row * stride + column;
        const lower = (row + 1) * stride + column;
        out[at] =
          (1 - down) * ((1 - right) * from[upper] + right * from[upper + 1]) +
          down * ((1 - right) * from[lower] + right * from[lower + 1]);
      }
    }
    this.reflect(axis, out);
  }

  /** Takes the gradient of the pressure out of the flow, so that no cell gains or loses fluid. */
  private project(
    u: Layer<this["width"], this["height"]>,
    v: Layer<this["width"], this["height"]>,
    pressure: Layer<this["width"], this["height"]>,
    divergence: Layer<this["width"], this["height"]>,
  ): void {
    const { width, height } = this;
    const stride = width + 2;
    for (let y = 1; y <= height; y++) {
      const row = y * stride;
      for (let x = 1; x <= width; x++) {
        const alongX = u[row + x + 1] - u[row + x - 1];
        const alongY = v[row + stride + x] - v[row - stride + x];
        divergence[row + x] = -(alongX + alongY) / 2;
        pressure[row + x] = 0;
      }
    }
    this.reflect(Axis.None, divergence);
    this.reflect(Axis.None, pressure);
    this.relax(Axis.None, pressure, divergence, 1, 4);
    for (let y = height; y > 0; y--) {
      for (let x = width; x > 0; x--) {
        const at = y * stride + x;
        u[at] -= (pressure[at + 1] - pressure[at - 1]) / 2;
        v[at] -= (pressure[at + stride] - pressure[at - stride]) / 2;
      }
    }
    this.reflect(Axis.X, u);
    this.reflect(Axis.Y, v);
  }
}

function expect(holds: boolean, what: string): void {
  if (!holds) throw new Error(`fluid: expected ${what}`);
}

function checkPlume(): void {
  const box = new Fluid(9, 12, { buoyancy: 2 });
  box.puff(4, 9, 2);
  box.advance();
  const depth = box.smokeDepth();
  const smoke = box.totalSmoke();
  for (let frame = 0; frame < 12; frame++) box.advance();
  expect(box.smokeDepth() < depth - 0.1, "smoke to rise");
  expect(Math.abs(box.totalSmoke() / smoke - 1) < 0.1, "smoke to be kept");
  expect(box.velocityAt(4, 8)[1] < 0, "an updraught");
  expect(box.largestDivergence() < 0.1, "little divergence");
  for (let y = 0; y < box.height; y++) {
    expect(Math.abs(box.smokeAt(0, y) - box.smokeAt(box.width - 1, y)) < 0.01, "a symmetric plume");
  }
  expect(box.draw().some((row) => row.trim() !== ""), "a picture");
}

function checkGale(): void {
  const box = new Fluid(4, 3, { viscosity: 0, swirl: 0 });
  for (let y = -3; y < 7; y++) {
    for (let x = -9; x < 14; x++) {
      box.puff(x, y);
      box.stir(x, y, 4000 * (y - 1), 4000 * (1.5 - x));
    }
  }
  box.advance();
  const energy = box.energy();
  for (let frame = 0; frame < 5; frame++) box.advance();
  expect(box.energy() < energy, "a gale to die down");
  expect(box.wallSpeed() > 0, "fluid to slide along the walls");
  expect(box.snapshot().every((smoke) => smoke >= 0), "no negative smoke");
  expect(box.draw(1000).join("") === "@".repeat(12), "a full box");
  expect(new Fluid(1).energy() === 0, "still air");
}

checkPlume();
checkGale();
console.log("fluid: ok");
