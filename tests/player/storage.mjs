/** Puts an empty storage in place. It refuses to write while it is `full`. */
export function freshStorage(name = "localStorage") {
  const texts = new Map();
  const storage = {
    full: false,
    get length() {
      return texts.size;
    },
    key: (index) => [...texts.keys()][index] ?? null,
    getItem: (key) => texts.get(key) ?? null,
    removeItem: (key) => texts.delete(key),
    setItem(key, text) {
      if (this.full) throw new Error("QuotaExceededError");
      texts.set(key, text);
    },
  };
  Object.defineProperty(globalThis, name, { value: storage, configurable: true });
  return storage;
}
