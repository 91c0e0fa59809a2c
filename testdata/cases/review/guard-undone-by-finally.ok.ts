// preset: strict
function hasName(user: { name: string | null }): user is { name: string } {
  try {
    return user.name !== null;
  } finally {
    
  }
}

export function witness() {
  const user: { name: string | null } = { name: "" };
  if (hasName(user)) user.name.trim();
}
