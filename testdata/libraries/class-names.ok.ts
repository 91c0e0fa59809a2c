import { clsx } from "clsx";
import _ from "lodash";

export function label(rows: string[]): string {
  if (rows.length === 0) return "";
  const save = _.debounce(() => rows.pop(), 1);
  const names = clsx("row", { wide: _.isEqual(rows, ["a"]) });
  const first = rows[0].trim();
  save.cancel();
  return names + first;
}

export function witness(): boolean {
  return label(["a"]) === "";
}
