import { DownloadMenu } from "../sync/DownloadMenu";

const FILES = {
  "Excel workbook: register, matrix, FMECA and results": "register/export/?format=xlsx",
  "CSV with commas: the register": "register/export/?format=csv",
  "CSV with semicolons and a decimal comma": "register/export/?format=csv&delimiter=semicolon",
};

export function ExportMenu() {
  return <DownloadMenu files={FILES} />;
}
