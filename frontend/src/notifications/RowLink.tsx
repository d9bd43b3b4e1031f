import { useEffect, useState } from "react";
import { Navigate, useLocation, useParams } from "react-router";
import { COLLECTIONS, NOUNS } from "../api/rows";
import { Empty, Loading, NotFound } from "../look/states";
import { placeOf } from "../problems/places";
import { useWorkingCopy, useWrites } from "../sync/context";

/** Leads from a row's id to the place where it is shown, under whatever name it has by now. */
export function RowLink() {
  const [{ collection: named, row: id }, { search }] = [useParams(), useLocation()];
  const [{ project, send }, copy] = [useWrites(), useWorkingCopy()];
  const [hasCaughtUp, setCaughtUp] = useState(false);
  // A notification can be quicker than the change feed.
  useEffect(() => void send(async () => undefined).then(() => setCaughtUp(true)), [send]);
  const collection = COLLECTIONS.find((each) => each === named);
  if (!collection) return <NotFound />;
  if (!hasCaughtUp) return <Loading />;
  const row = copy[collection].find((each) => each.id === Number(id));
  if (!row) return <Empty title={`This ${NOUNS[collection]} has been deleted`}>History says when, and by whom.</Empty>;
  const place = placeOf(project, collection, "name" in row ? row.name : null);
  return <Navigate replace to={place + (place.includes("?") ? search.replace("?", "&") : search)} />;
}
