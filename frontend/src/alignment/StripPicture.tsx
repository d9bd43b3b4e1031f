import { useElementSize } from "@mantine/hooks";
import { scaleLinear } from "d3-scale";
import { labels, type Rows, shown } from "../api/rows";
import { metres } from "../look/numbers";
import { INK } from "../look/theme";
import { useWorkingCopy } from "../sync/context";
import { farthestEnd, type Stretch } from "./stretches";

interface Props {
  sections: Rows["sections"][];
  strips: Rows["surface_strips"][];
  selected: string | null;
  onSelect: (section: string | null) => void;
}

/** The tube from left to right: the surface on top, and the sections beneath. Gaps show as hatching. */
export function StripPicture({ sections, strips, selected, onSelect }: Props) {
  const { surface_categories: categories } = useWorkingCopy();
  const { ref, width } = useElementSize<HTMLDivElement>();
  const categoryOf = labels(categories);
  const from = Math.min(sections[0]?.start ?? Infinity, strips[0]?.start ?? Infinity);
  const to = farthestEnd([...sections, ...strips]);
  const x = scaleLinear(to === undefined ? [0, 1] : [from, to], [0, 100]);
  const span = (stretch: Stretch, name: string) => ({
    title: `${name}, ${metres(stretch.start)}–${metres(stretch.end)} m`,
    place: { left: `${x(stretch.start)}%`, width: `${x(stretch.end) - x(stretch.start)}%` },
    // A label cut down to a letter or two says nothing.
    text: ((x(stretch.end) - x(stretch.start)) * width) / 100 > Math.min(48, 7.5 * name.length) ? name : "",
  });
  return (
    <figure className="strip-picture" aria-label="The surface strips and the sections, by chainage">
      <span>Surface</span>
      <div className="strip-band" ref={ref}>
        {strips.map((strip) => {
          const { title, place, text } = span(strip, categoryOf(strip.category));
          const index = categories.findIndex(({ name }) => name === strip.category);
          const background = INK.categories[index % INK.categories.length];
          return (
            <div key={strip.id} className="stretch" title={title} style={{ ...place, background }}>
              {text}
            </div>
          );
        })}
      </div>
      <span>Sections</span>
      <div className="strip-band">
        {sections.map((section) => {
          const { title, place, text } = span(section, shown(section));
          const chosen = section.name === selected;
          return (
            <button
              key={section.id}
              type="button"
              className="stretch"
              tabIndex={-1}
              title={title}
              aria-label={title}
              aria-pressed={chosen}
              style={place}
              onClick={() => onSelect(chosen ? null : section.name)}
            >
              {text}
            </button>
          );
        })}
      </div>
      <span>Chainage, m</span>
      <div className="strip-axis">
        {(to === undefined ? [] : x.ticks(Math.max(2, width / 110))).map((tick) => (
          <span key={tick} style={{ left: `${x(tick)}%` }}>
            {metres(tick)}
          </span>
        ))}
      </div>
    </figure>
  );
}
