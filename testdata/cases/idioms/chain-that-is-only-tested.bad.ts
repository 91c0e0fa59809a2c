interface Failure { response: { status: number } }
export function isMissing(error: unknown): boolean {
  if ((error as Failure)?.response.status === 404) return true; // expect: cast
  return false;
}
export function witness(): boolean {
  return isMissing({}) || isMissing(null);
}
