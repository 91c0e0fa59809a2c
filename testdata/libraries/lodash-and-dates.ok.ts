import { isBefore, isEqual } from "date-fns";
import _ from "lodash";

export function expired(note: { expires?: Date }, now: Date): boolean {
  if (_.isNil(note.expires)) return false;
  return isBefore(note.expires, now) || isEqual(note.expires, now);
}

export function title(words: string[]): string {
  if (words.length === 0) return "";
  const last = _.capitalize(_.last(words));
  return words[0].trim() + last;
}

export function witness(): boolean {
  return title(["a"]) === "";
}
