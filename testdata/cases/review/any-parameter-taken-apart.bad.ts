// preset: strict
export async function witness() {
  await Promise.reject(null).catch(({ message }) => void message); // expect: any
}
