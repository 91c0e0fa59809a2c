import type { Options as PluginOptions } from "./options.cjs";

/** Verifies each call of `Bun.build`. */
declare function rsc(options?: rsc.Options): { name: string; setup(build: unknown): void };
declare namespace rsc {
  type Options = PluginOptions;
}
export = rsc;
