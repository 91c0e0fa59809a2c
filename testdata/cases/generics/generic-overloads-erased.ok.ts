// preset: strict
interface Settings {
  get<T>(fallback: T): T;
  get<T>(fallback: T, key: string): T;
}

const settings: Settings = { get: <T,>(fallback: T) => fallback };

export const witness = () => void settings.get("a").trim();
