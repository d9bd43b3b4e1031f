import { Page } from "../look/Page";
import { Loading, Refusal } from "../look/states";
import { DownloadMenu } from "../sync/DownloadMenu";
import { useFigures, useModel } from "./face";
import { Network } from "./Network";

export function NetworkPage() {
  const [model, { figures, failure }] = [useModel(), useFigures(null)];
  return (
    <Page title="The network" note="Under the expected conditions. Each assessment in the log has its own.">
      <Refusal error={failure} />
      {figures ? (
        <Network
          model={model}
          result={figures}
          actions={<DownloadMenu files={{ "XMLBIF, with nothing observed": "face/network/" }} />}
        />
      ) : (
        !failure && <Loading />
      )}
    </Page>
  );
}
