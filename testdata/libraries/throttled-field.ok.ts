import _ from "lodash";

export class Saver {
  readonly save = _.throttle(() => this.name.trim(), 0);
  readonly name: string = "draft";
}

export function witness(): boolean {
  return new Saver().save() !== "draft";
}
