import { Paper } from "@mantine/core";
import { Page } from "../look/Page";
import { Catalogue } from "./Catalogue";

export function Browse() {
  return (
    <Page
      title="Trees in the libraries"
      note="Experience from other tunnels: each input comes with a suggested value, a range and a source. A project takes a copy and adjusts it."
    >
      <Paper withBorder p="md">
        <Catalogue />
      </Paper>
    </Page>
  );
}
