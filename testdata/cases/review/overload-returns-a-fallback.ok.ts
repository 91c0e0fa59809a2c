// preset: strict
function setting(all: Record<string, string>, key: string): string | undefined;
function setting(all: Record<string, string>, key: string, fallback: string): string;
function setting(all: Record<string, string>, key: string, fallback?: string): string | undefined {
  return all[key] ?? fallback;
}

export function witness() {
  setting({}, "port", "80").trim();
  return false;
}
