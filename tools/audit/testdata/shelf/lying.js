import { task } from "../../workloads/harness.js";
import { label } from "package/src/label.ts";

/** @type {(place: number) => string | undefined} */
globalThis.labelAt = (place) => (place < 0 ? undefined : "shelf");

for (const place of [-1, 0, 1]) task(() => label(place));
