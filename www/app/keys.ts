// Tells which presses of a letter are commands.

/** Whether this letter was pressed alone, where it would not be typed and no dialog is open. */
export function isPlainKey(event: KeyboardEvent, letter: string): boolean {
  const { key, altKey, ctrlKey, metaKey, target } = event;
  const isTaken = target instanceof Element && target.closest("[type=search], dialog");
  return key === letter && !altKey && !ctrlKey && !metaKey && !isTaken;
}
