import type { Options as PluginOptions } from "./options.cjs";

/** Verifies each build of webpack or Rspack. */
declare function rsc(options?: rsc.Options): { apply(compiler: unknown): void };
declare namespace rsc {
  type Options = PluginOptions;
}
export = rsc;
