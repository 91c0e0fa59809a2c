/*@ minor :: (version: {string | /^\d+\.\d+$/.test(v)}) => string */
export function minor(version: string): string {
  return version.split(".")[1];
}

export function tested(text: string): string {
  return /^\d+\.\d+$/.test(text) ? minor(text) : "";
}

export function witness(): boolean {
  return tested("12") === undefined;
}
