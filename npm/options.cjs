// The options that every plugin takes.
"use strict";

/**
 * Spells the options as `rsc service` takes them.
 * @param {import("./types/options.cjs").Options} options
 */
function pluginFlags(options) {
  return Object.entries(options).flatMap(([key, value]) => {
    const type = { config: "string", preset: "string", unproven: "string", erase: "boolean", cache: "boolean" }[key];
    if (!type) throw new TypeError(`rsc: unknown option "${key}"; the options are config, preset, unproven, erase and cache`);
    if (value === undefined) return [];
    if (typeof value !== type) throw new TypeError(`rsc: the option "${key}" must be a ${type}`);
    if (type === "string") return [`--${key}=${value}`];
    return value ? [] : [key === "erase" ? "--check-only" : "--no-cache"];
  });
}

module.exports = { pluginFlags };
