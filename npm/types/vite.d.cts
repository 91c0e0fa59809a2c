import type { Options as PluginOptions } from "./options.cjs";

/** Verifies each build, and shows findings in the development server. */
declare function rsc(options?: rsc.Options): { name: string };
declare namespace rsc {
  type Options = PluginOptions;
}
export = rsc;
