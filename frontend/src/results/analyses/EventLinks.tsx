import { Fragment, type MouseEvent } from "react";
import { useNavigate } from "react-router";
import { placeOf } from "../../problems/places";
import { useProjectId } from "../../projects/project";
import type { Report, Result } from "../report";
import "../results.css";

interface Props {
  report: Report;
  /** It knows which names stand for a common cause. */
  result: Result;
  names: string[];
  joint?: string;
}

/** The events of a set or a ranking. A page can hold thousands, so these are bare links and not components. */
export function EventLinks({ report: { label }, result: { common_cause_events: causes }, names, joint }: Props) {
  const [project, navigate] = [useProjectId(), useNavigate()];

  function linkOf(name: string) {
    const cause = Object.hasOwn(causes, name) && causes[name];
    if (!cause) return { href: placeOf(project, "events", name), title: name };
    const how = cause.members.length > 1 ? "fail from one cause" : "fails by itself";
    return {
      href: placeOf(project, "common_cause_groups", cause.group),
      title: `${cause.members.map(label.events).join(", ")} ${how}`,
    };
  }

  function follow(event: MouseEvent<HTMLAnchorElement>) {
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    void navigate(event.currentTarget.pathname + event.currentTarget.search);
  }

  return names.map((name, index) => {
    const { href, title } = linkOf(name);
    return (
      <Fragment key={name}>
        {index > 0 && joint}
        <a className="event-link" href={href} title={title} onClick={follow}>
          {label.events(name)}
        </a>
      </Fragment>
    );
  });
}
