// preset: strict
export async function witness() {
  await Promise.reject(null).catch((reason) => void reason?.message);
}
