export function CommonCause() {
  return null;
}
