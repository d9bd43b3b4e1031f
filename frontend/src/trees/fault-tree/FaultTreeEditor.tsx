export function FaultTreeEditor() {
  return null;
}
