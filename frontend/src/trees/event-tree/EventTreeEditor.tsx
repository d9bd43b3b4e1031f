export function EventTreeEditor() {
  return null;
}
