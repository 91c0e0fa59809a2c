// preset: strict
function run() {
  const failure = new Error("full");
  try {
    throw failure;
  } catch (caught) {
    if (typeof caught === "object" && caught && "message" in caught) caught.message = "507";
  }
  failure.message.trim();
}
export function witness() {
  return run();
}
