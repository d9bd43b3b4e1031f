export function Alignment() {
  return null;
}
