import { Button } from "@mantine/core";
import { useChoice } from "../../look/address";
import { Page } from "../../look/Page";
import { Empty } from "../../look/states";
import { useCanEdit } from "../../projects/project";
import { TakeDialog } from "./library";

export function Start() {
  const [canEdit, [taking, take]] = [useCanEdit(), useChoice("take")];
  return (
    <Page title="Face">
      <Empty
        title="This project has no face model"
        action={canEdit && <Button onClick={() => take("")}>Start from a model</Button>}
      >
        A face model turns today's observations into the risk of collapse, hour by hour through the excavation cycle.
        Start from the published one for drill and blast, or one from a library, and make it your own.
      </Empty>
      {taking !== null && <TakeDialog onClose={() => take(null)} />}
    </Page>
  );
}
