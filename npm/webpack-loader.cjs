// The loader that the plugin for webpack and Rspack adds. It erases a module before any other loader sees it.
"use strict";

/** @import { Transformed } from "./gate.cjs" */
/** @typedef {{transform?(name: string, code: string): Promise<Transformed>}} LoaderOptions */

/**
 * @this {import("webpack").LoaderContext<LoaderOptions>}
 * @param {string} source
 * @param {any} [earlierMap]
 */
module.exports = function erase(source, earlierMap) {
  const done = this.async();
  // Under thread-loader the options hold no function. The plugin still verifies the module.
  const { transform } = this.getOptions();
  if (!transform || this._module?.type.startsWith("asset")) return done(null, source, earlierMap);

  const hasTsLoader = this.loaders.some(({ path }) => /[\\/]ts-loader[\\/]/.test(path));
  // If ts-loader finds a loader before itself, its watcher loads each edited file through a finished compilation, which webpack refuses.
  const mustHide = hasTsLoader && this.loaderIndex === this.loaders.length - 1 && !("rspack" in (this._compiler ?? {}));
  transform(this.resourcePath + this.resourceQuery, source).then(({ code, map, volatile, settings = [] }) => {
    if (volatile) this.cacheable(false);
    for (const file of settings) this.addDependency(file);
    if (code === undefined || map === undefined) {
      done(null, source, earlierMap);
    } else {
      // ts-loader would check the types again, without the `assert`s that narrow them.
      const header = hasTsLoader && !code.startsWith("#!") ? "// @ts-nocheck\n" : "";
      const { mappings, ...rest } = JSON.parse(map);
      done(null, header + code, { ...rest, sources: [this.resourcePath], mappings: (header && ";") + mappings });
    }
    if (mustHide) this.loaders.pop();
  }, done);
};
