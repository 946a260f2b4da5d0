// The program's own files, kept in the browser's local storage under their paths.

const prefix = "supertile:";

export function keptFiles(): [string, string][] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(prefix))
      .map((key) => [key.slice(prefix.length), localStorage.getItem(key) ?? ""]);
  } catch {
    return [];
  }
}

/** With no text, the file goes. Returns false if the storage is full or forbidden. */
export function keepFile(path: string, text: string | null): boolean {
  try {
    if (text === null) localStorage.removeItem(prefix + path);
    else localStorage.setItem(prefix + path, text);
    return true;
  } catch {
    return false;
  }
}

/** `changed` hears of the files that other tabs keep. */
export function followOtherTabs(changed: (path: string, text: string | null) => void): void {
  addEventListener("storage", ({ key, newValue }) => {
    if (key?.startsWith(prefix)) changed(key.slice(prefix.length), newValue);
  });
}
