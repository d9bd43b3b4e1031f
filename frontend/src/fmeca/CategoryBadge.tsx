import type { Category } from "./ranks";
import "./fmeca.css";

export function CategoryBadge({ category }: { category: Category | null | undefined }) {
  if (!category) return null;
  return (
    <span className="fmeca-category" data-category={category} title={`Severity category ${category}`}>
      {category}
    </span>
  );
}
