const LOCALES = [{ key: "fr", name: "Français" }, { key: "en", name: "English" }] as const;

export function fallback(): string {
  return LOCALES.find((locale) => locale.key === "en" && locale.name.length < 5)!.name; // expect: nonnull
}

export function witness(): boolean {
  return fallback() !== "English";
}
