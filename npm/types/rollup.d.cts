import type { Options as PluginOptions } from "./options.cjs";

/** Verifies each build of Rollup, Rolldown or tsdown. */
declare function rsc(options?: rsc.Options): { name: string };
declare namespace rsc {
  type Options = PluginOptions;
}
export = rsc;
