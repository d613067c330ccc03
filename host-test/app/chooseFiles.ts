/** Opens the browser's file chooser. It must be called inside a gesture of the user's. */
export function chooseFiles(use: (files: File[]) => void): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  input.onchange = () => use([...(input.files ?? [])]);
  input.click();
}
