/** Overrides of rsc.yaml. With none, each file is judged under the nearest one. */
export interface Options {
  /** The path of an rsc.yaml to use for every file. */
  config?: string;
  preset?: "application" | "recommended" | "strict" | "casts";
  /** "check" turns what cannot be proven into run-time checks. */
  unproven?: "error" | "check";
  /** false only checks, and leaves loading to esbuild and other plugins. */
  erase?: boolean;
  /** false neither reads nor writes the cache on disk. */
  cache?: boolean;
}
